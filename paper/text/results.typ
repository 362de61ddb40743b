#import "layout.typ": *
#import "references.typ": cited

= From disorder to consensus

== Two ways to order

At small $r$ compromise is fast. Nearly everyone becomes moderate, and the two signs compete as in the
voter model until one dies out, at a time $t_0$. Only persuasion is then left, so moderates harden one
by one: $x_1 (t) = x_1 (t_0) e^(-r(t - t_0))$ (@fig2\a). At $r = 1 slash 3$ extremists soon prevail. Some runs then
end quickly (@fig2\b), while in others both signs coexist for a hundred times longer (@fig2\c). The
paper calls them _type 1_ and _type 2_.

#let single = [Each is the first of its kind in the order of the seeds.]
#plot("fig2", [$L$ = #config.single_runs.side. #single])

#let early = data.fits.keys().filter(key => key.starts-with("t0_as_early"))
Single runs vary widely, and ours need not look like the paper's. Our @fig2\a has $t_0$ =
#rounded(data.tables.fig2_runs.first().t0), against 2150 there. A run that lasts beyond $1 slash r$ has
time to grow domains of extremists, so these can lead well before $t_0$.
#if early.len() > 0 [
  The share of runs with $t_0 <= 2150$ at $r = 10^(-3)$ is
  #listed(early.map(key => [#percent(key) at #key.split("|").last()])).
]
At #window("consensus_as_early"), #percent("consensus_as_early", digits: 2) of runs at $r$ = #config.r
end by $t = 2400$, as the paper's quick run does.
#if not exceeds("t0_as_early|N = 10000", 0.05) and fit("t0_as_early|N = 10000").value != none [
  So the paper's examples are rare ones at its stated size, or come from a smaller lattice.
]

The density $rho$ of bonds between unlike opinions measures how far domains have grown (@fig3). At
$r = 1 slash 3$ moderates line the edges of domains and give them a surface tension, for which theory
predicts $rho prop t^(-1 slash 2)$ #cited("bray"). Over #window("coarsening_exponent") we find the exponent
#judged("coarsening_exponent"), and for the moderates #judged("moderates_exponent").
#if is-curved("coarsening_exponent") [
  The curve is no pure power (#misfit("coarsening_exponent")), and @fig3\d shows how its slope drifts.
]
In runs of type 2 the decay stops at a plateau, because stripes have formed. They run along an axis, or
more rarely along a diagonal: the share of such runs is #judged("diagonal_fraction"). Diagonal
edges are longer, and raise the plateau by the factor #judged("diagonal_rho_ratio").

#plot("fig3", [(a, b) $L$ = #config.single_runs.side. (c, d) $L$ = #config.coarsening.side, with #runs("coarsening") runs.])

== The time to consensus

Consensus is slow at both ends of the range of $r$ (@fig4). At small $r$ the last of $N$ moderates hardens
after a time $tau approx r^(-1) ln N$; at our smallest $r$, $tau r slash ln N$ is #judged("small_r_law").
The exact mean of the longest of $N$ such waits is $(ln N + gamma) slash p$, with Euler's constant $gamma$, and
$tau$ over that is #ours("small_r_law|τ p/(ln N + γ)"). At large $r$ an edge moves only after two rare
compromises in a row, which suggests $tau prop r^2$. We find the exponent #judged("large_r_exponent"). The
curves for different sizes fall together there when divided by $N$ to the power #ours("nu_large_r").

#plot("fig4", [#sample("ratios").])

The two types of run show in the probability $S(t)$ that a run is still going at time $t$ (@fig5). It
first drops within a time of order $N$, as the last droplet shrinks in the runs of type 1. The rest
decays exponentially, as an escape by diffusion does; its time constant grows with $N$ to the power
#ours("nu_tail"). The paper sorts the runs at the time $t^*$ where the tail begins. We put $t^*$ where the
rate at which runs end has fallen to twice that of the tail. Other definitions use the factors 1.5 and 3,
or ask whether both signs wind round the torus at $t = N(1+r)^2 slash 4$.

#plot("fig5", [#sample("survival").])

Let $tau_1$ and $tau_2$ be the mean times of the two types. Over #window("nu") they grow as powers of $N$
with the exponents $nu_1$ = #judged("nu_1") and $nu_2$ = #judged("nu_2") (@fig6). The share of type 2
averages #judged("type2_fraction"). The paper holds that share fixed, and writes
$tau approx 0.66 tau_1 + 0.34 tau_2$. At the worst size this mixture over $tau$ is #judged("mixture"). The
mean of all runs has the exponent $nu$ = #judged("nu"), with a statistical error of
#rounded(fit("nu").statistical, digits: 4) (@fig6\d). The share of type 2 changes with $ln N$ at the rate
#judged("type2_trend"). @nu-section returns to these two.

#let counts = data.tables.fig6_times.map(row => row.runs)
#plot("fig6", [$L$ = #span(config.scaling.sides), with #counts.last() runs at the largest size and up to #calc.max(..counts) at the others.])
