#import "layout.typ": *
#import "references.typ": cited

= From disorder to consensus

== How does the lattice order?

It does so in two ways (@fig2). At small $r$ compromise is fast. Nearly everyone becomes moderate, and the two
signs compete as in the voter model until one dies out, at a time $t_0$. Only persuasion is then left, so
moderates harden one by one: $x_1 (t) = x_1 (t_0) e^(-r(t - t_0))$. At $r = 1 slash 3$ extremists soon prevail. Some runs then
end quickly, while in others both signs coexist for a hundred times longer. The paper calls them _type 1_ and _type 2_.

#plot("fig2", [$L$ = #config.single_runs.side. Each is the first of its kind in the order of the seeds.])

Single runs vary widely, and ours need not look like the paper's.
#let early = "t0_as_early|N = 10000"
#if fit(early).value != none [
  At its size, #percent(early) of our runs lose a sign as early as its example at small $r$, and
  #percent("consensus_as_early", digits: 2) end as early as its quick run.
  #if not exceeds(early, 0.05) [So its examples are rare ones, or come from a smaller lattice.]
]
#if differs("most_moderates") [
  The paper has extremists lead at all times when $r = 1 slash 3$. That overlooks the first moments: moderates
  rise to #percent("most_moderates", digits: 0) of all sites, and lead until $t$ = #rounded(fit("moderates_lead_until").value).
]

== How fast do domains grow?

The density $rho$ of bonds between unlike opinions falls as domains grow (@fig3). At $r = 1 slash 3$ moderates line
the edges of domains and give them a surface tension, for which theory predicts $rho prop t^(-1 slash 2)$ #cited("bray").
We find the exponent #judged("coarsening_exponent").
#if is-curved("coarsening_exponent") [
  Both numbers are local slopes of a curve that bends. The slope creeps up towards the true exponent $1 slash 2$, and
  passes the paper's value on the way (@fig3\d).
]

In runs of type 2 the decay stops at a plateau, because stripes have formed. They run along an axis, or more rarely
along a diagonal, whose longer edges raise the plateau.
#finding("diagonal_fraction", "diagonal_rho_ratio")[
  As the paper says, a few runs in a hundred have diagonal stripes, and their plateau is about $sqrt(2)$ times as high.
]

#plot("fig3", [(a, b) $L$ = #config.single_runs.side. (c, d) $L$ = #config.coarsening.side, with #runs("coarsening") runs.])

== How long does consensus take?

It is slow at both ends of the range of $r$ (@fig4). At small $r$ the last of $N$ moderates hardens after a time
$tau approx r^(-1) ln N$.
#finding("small_r_law")[
  That law holds roughly. Most of what it misses is Euler's constant $gamma$, since the longest of $N$ such waits has the mean
  $(ln N + gamma) slash p$.
]
At large $r$ an edge moves only after two rare compromises in a row, which suggests $tau prop r^2$.
#finding("large_r_exponent", "nu_large_r")[
  Our local slope rises towards 2, and the paper's factor $N^1.64$ does bring the curves of these small lattices together.
]

#plot("fig4", [#sample("ratios").])

The two types of run show in the probability $S(t)$ that a run is still going at time $t$ (@fig5). It first drops
within a time of order $N$, as the last droplet shrinks in the runs of type 1. The rest decays exponentially, as an
escape by diffusion does. The time constant of that tail grows with $N$ to the power #judged("nu_tail").
The paper sorts the runs at the time $t^*$ where the tail begins. We put $t^*$ where the rate at which runs end has
fallen to twice that of the tail. Other definitions use the factors 1.5 and 3, or ask whether both signs wind round
the torus at $t = N(1+r)^2 slash 4$.

#plot("fig5", [#sample("survival").])

== Is the exponent 1.64? <nu-section>

The paper's headline is $tau prop N^nu$. It names no range or method for that fit, so we fit the logarithms over
#window("nu"), the range that it gives for the slow runs. We find $nu$ = #judged("nu") (@fig6).

#let shares = data.tables.fig6_times.filter(row => row.side >= config.scaling.fit_sides.first())
The paper builds $tau$ from the mean times of the two types, as $0.66 tau_1 + 0.34 tau_2$.
#finding("nu_1", "nu_2", "type2_fraction")[
  We confirm each part: $tau_1$ grows as $N$, $tau_2$ with an exponent near 1.7, and on average a third of the runs are slow.
]
#if differs("type2_trend") [
  But that share is not constant. It rises #extent(shares.map(row => row.type2_fraction)) over the window, where the paper
  reports a slow fall (@fig6\c). So $tau$ grows faster than the mixture, whose exponent in our data is
  #ours("nu|of 0.66 τ₁ + 0.34 τ₂").
]

#let counts = data.tables.fig6_times.map(row => row.runs)
#plot("fig6", [$L$ = #span(config.scaling.sides), with #counts.last() runs at the largest size and up to #calc.max(..counts) at the others.])

#let nu-over(least, greatest) = {
  let row = data.tables.fig6_methods.find(row => (row.from_sites, row.to_sites, row.method) == (least, greatest, "logarithms"))
  if row == none [n/a] else { box(row.nu_text) }
}
#if is-curved("nu") [
  Nor is $tau$ a power of $N$ (#misfit("nu")). Any $nu$ is a local slope, of a curve whose true exponent is $3 slash 2$
  (@fig6\d, e). The three sizes of @fig4 span $N$ = 100 to 900, where we find #nu-over(100, 900), and from 3600 to $10^4$ the
  slope is down again to #nu-over(3600, 10000). So values near 1.64 arise on other ranges, or with a fixed share of slow runs.
]
#if differs("nu") and alternative("nu", "fit of untransformed").verdict == "inconclusive" [
  A fit of the times without logarithms gives #ours("nu|fit of untransformed"). It hangs on the largest lattice, and is too noisy
  to tell either way.
]
