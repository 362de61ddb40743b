#import "layout.typ": *
#import "references.typ": cited

= From disorder to consensus

#plot("fig2", [$L$ = #config.single_runs.side. Runs are taken in the order of their seeds.])

#plot("fig3", [(a, b) $L$ = #config.single_runs.side. (c, d) $L$ = #config.coarsening.side, with #runs("coarsening") runs.])

== How does the lattice order?

It does so in two ways (@fig2). At small $r$ compromise is fast. Nearly everyone becomes moderate, and the two
signs compete as in the voter model until one dies out, at a time $t_0$. Only persuasion is then left, so
moderates harden one by one: $x_1 (t) = x_1 (t_0) exp[-r(t - t_0)]$. At $r = 1 slash 3$ extremists soon prevail. Some runs then
end quickly, while in others both signs coexist for far longer. The paper calls them _type 1_ and _type 2_. At $N = 10^4$ their mean
lengths differ by a factor of #rounded(fit("tau2_over_tau1_10000").value).

Single runs vary widely. Ours are the first of their kind, and need be neither typical nor like the paper's.
#let early = "t0_as_early|N = 10000"
#if fit(early).value != none [
  At its size, #percent(early) of our runs lose a sign as early as its example at small $r$, and
  #percent("consensus_as_early", digits: 2) end as early as its quick run.
  #if not exceeds(early, 0.05) [So its examples are rare ones, or come from a smaller lattice.]
]

== How fast do domains grow?

The density $rho$ of bonds between unlike opinions falls as domains grow (@fig3). At small $r$ it ends as
$2 x_1 (1 - x_1)$; the paper's expression lacks the factor 2. At $r = 1 slash 3$ moderates line
the edges of domains and give them a surface tension, for which theory predicts $rho prop t^(-1 slash 2)$ #cited("bray").
We find the exponent #value("coarsening_exponent", digits: 2), and #claim("coarsening_exponent").range under other windows and fits,
where the paper has 0.46.
#if is-curved("coarsening_exponent") [
  The local slope creeps up towards $1 slash 2$, and passes the paper's value on the way (@fig3\d).
]

In runs of type 2 the decay stops at a plateau, because stripes have formed. They run along an axis, or more rarely
along a diagonal, whose longer edges raise the plateau.
#finding("diagonal_fraction", "diagonal_rho_ratio")[
  As the paper says, a few runs in a hundred have diagonal stripes, and their plateau is about $sqrt(2)$ times as high.
]

#plot("fig4", [#sample("ratios").])

#plot("fig5", [#sample("survival").])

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

The two types of run show in the probability $S(t)$ that a run is still going at time $t$ (@fig5). It first drops
within a time of order $N$, as the last droplet shrinks in the runs of type 1. The rest decays exponentially, as an
escape by diffusion does. The time constant of that tail grows with $N$ to the power #judged("nu_tail").
The paper sorts the runs at the time $t^*$ where the tail begins. We put $t^*$ where the rate at which runs end has
fallen to twice that of the tail. Other definitions use the factors 1.5 and 3, or ask whether both signs wind round
the torus at $t = N(1+r)^2 slash 4$.

#let counts = data.tables.fig6_times.map(row => row.runs)
#plot("fig6", [$L$ = #span(data.tables.fig6_times.map(row => row.side)), with #counts.last() runs at the largest size and up to #calc.max(..counts) at the others.])

== Is the exponent 1.64? <nu-section>

The paper's headline is $tau prop N^nu$, with $nu = 1.64$ as the best fit to the mean of all runs. It names no range or method
for that fit. We fit the logarithms over #window("nu"), the range that it gives for the slow runs, and find
$nu$ = #judged("nu") (@fig6\a).

#let longer = definitions("nu").filter(row => row.choice == "window")
#let best = nearest("nu", "window")
#if is-curved("nu") [
  But $tau$ is no power of $N$ (#misfit("nu")). Any $nu$ is a local slope, of a curve whose true exponent is $3 slash 2$ (@fig6\e).
]
#if small-sizes-give-nu [
  Smaller lattices lower the slope quickly (@fig6\d): it is #value(best) over #window(best), and
  #value("nu|" + longer.first().variant) over #longer.first().window. So 1.64 is not found over #window("nu"), and is found once smaller lattices
  enter the fit. We added these sizes after we had seen the difference, and nothing shows which sizes the authors used.
]

#let shares = data.tables.fig6_times.filter(row => row.side >= config.scaling.fit_sides.first())
The paper also compares $tau$ with a mixture of the mean times of the two types, $0.66 tau_1 + 0.34 tau_2$ (@fig6\b).
#finding("nu_1", "nu_2", "type2_fraction", "mixture")[
  We confirm that, and each part: $tau_1$ grows as $N$, $tau_2$ with an exponent near 1.7, and on average a third of the runs are slow.
]
#if differs("type2_trend") [
  But that share rises #extent(shares.map(row => row.type2_fraction)) over the window, where the paper
  reports a slow fall (@fig6\c).
]
