#import "layout.typ": *
#import "references.typ": cited

#place.flush()
= Why stripes last

== Edges as diffusing rods

To study the slow runs alone, the paper starts from two straight stripes of equal width (@fig7\a). Their
edges, or _interfaces_, wander until they touch. A stripe _breaks_ at the first step after which some row
across it holds a single extreme opinion, and the remnant then shrinks away. Let $tau_b$ be the mean time
to breaking, and $tau_s$ that to consensus. The paper takes both as equal to $tau_2$, so that
$tau approx 0.34 tau_b$ (@fig7\b, c). At the worst size we find $tau_s slash tau_b$ = #judged("tau_s_over_tau_b"),
$tau_2 slash tau_b$ = #judged("tau2_over_tau_b") and $tau slash (0.34 tau_b)$ = #judged("tau_over_034_tau_b").

#plot("fig7", [(a) $L$ = #config.single_runs.side. (b, c) The sizes and random starts of @fig6, and #runs("breaking") runs from stripes at each size.])

In each row we place an interface where it would lie if the sites about it were sorted by sign, so
that overhangs count by their area. Its mean position averages the random moves of $L$ rows, so its variance should grow as
$sigma^2 = 2 D_L t$ with $D_L = d slash L$. We measure $d$ = #judged("diffusion_d") in @undrawn.

#plot("fig8", [Here and in @fig10, $x_1$ and $x_2$ are the positions of the interfaces. $L$ = #config.single_runs.side.], width: 88%)

#together[
  The width of a stripe then diffuses with the coefficient $2 D_L$, starting from $L slash 2$ #cited("chen")
  (@fig8). If a stripe breaks when its width has fallen to a _gap_ $Delta x^b$, the mean time to that is
  $ tau_b approx (L (L - 2 Delta x^b)^2) / (16 d). $ <rods>
]
Approximation I takes interfaces as points, with no gap, and gives $tau_b prop N^(3 slash 2)$. It is an upper
bound: its least ratio to $tau_b$ is #judged("approximation_I") (@fig9). But interfaces are rough, and
touch while their means are still apart, like rods (@fig10). Approximation II uses the measured mean gap,
for which we take the area of the broken stripe over $L$. Approximation III uses the paper's fit
$Delta x^b = L^0.525$. With the paper's $d$, and at the worst size from $L = 15$ on, II over $tau_b$ is
#judged("approximation_II") and III is #judged("approximation_III"). On small lattices one site
of gap matters. From $L = 30$ on, III over $tau_b$ runs #ratios("fig9_times", "paper_III", "tau_b", 30).

#plot("fig9", [#sample("breaking").])

#together[
  Approximation III is no power of $L$. Its slope on logarithmic axes at a size $L_0$, and the
  consensus time that follows from it, are
  $ alpha(L_0) = 3 + 1.9 / (L_0^0.475 - 2), quad quad tau approx 0.34 (N^(3 slash 2) (1 - 2 N^(-0.2375))^2) / (16 d). $ <theirs>
]
This is the paper's central point: exponents near 1.7 are local values of $alpha(L_0) slash 2$, on a slow way
down to $3 slash 2$. Half our measured slope at $L = 45$ is #judged("local_slope_45"). The formula for $tau$ over
simulation is #judged("tau_formula") at its worst point (#window("tau_formula")). It leaves out the quick runs, which
matter on small lattices. From $L = 30$ on it runs #ratios("fig7_times", "paper_formula", "tau", 30).

#plot("fig10", [$L$ = #config.single_runs.side.], width: 88%)

== The roughness of an edge

The paper ties the gap to the largest deviation $d_max$ of an interface from its mean: two
interfaces touch when they are about $2 d_max$ apart. At the worst size, the gap over
$2 chevron.l d_max chevron.r$ is #judged("gap_over_2dmax") (@fig11\a). Our main definition averages $d_max$ over both sides
of an interface at breaking, and the figure shows four others. Over #window("gap_exponent") the gap has the
exponent #judged("gap_exponent"), and $d_max$ has #judged("dmax_exponent").
#if is-curved("gap_exponent") [The gap is no power law at these sizes (#misfit("gap_exponent")\; @fig11\d).]
An interface's position is defined only to within a site, and with a gap one site wider the exponent is
#ours("gap_exponent|gap one site wider"). With the prefactor held at 1, as the paper writes it, it is
#ours("gap_exponent|prefactor held at 1").

#plot("fig11", [Gaps are from the runs of @fig9. Widths and the steady state: #sample("interfaces").])

The _width_ $W$ of an interface is the standard deviation of its position over the rows. From a flat start it
should grow as $t^beta$, and level off at a value of order $L^alpha$ after a time of order $L^z$ #cited("family").
Surface tension and noise alone give $alpha = 1 slash 2$, $beta = 1 slash 4$ and $z = 2$ #cited("edwards")\; this $alpha$ is not
the slope of @theirs. We find $alpha$ = #judged("roughness_alpha"), $beta$ = #judged("growth_beta") and $z$ =
#judged("dynamic_z"), and $chevron.l W chevron.r slash sqrt(L)$ levels off at #judged("width_plateau"). No
scaling can hold while $W$ is below one site, so the earliest times do not collapse in @fig11\b and c. For that reason we fit $beta$ on the
largest lattice alone, over #window("growth_beta"), and show its local values in @fig11\e.
