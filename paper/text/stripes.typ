#import "layout.typ": *
#import "references.typ": cited

= Why stripes last

== Do stripes set the time to consensus?

To study the slow runs alone, the paper starts from two straight stripes of equal width (@fig7\a). Their
edges, or _interfaces_, wander until they touch. A stripe _breaks_ at the first step after which some row
across it holds a single extreme opinion, and the remnant then shrinks away. Let $tau_b$ be the mean time
to breaking, and $tau_s$ that to consensus. The paper takes both as equal to $tau_2$, so that
$tau approx 0.34 tau_b$.
#finding("tau_s_over_tau_b", "tau2_over_tau_b", "tau_over_034_tau_b")[
  That works well (@fig7\b, c). The remnant goes quickly, so $tau_s$ is close to $tau_b$. Stripes that grow from disorder
  last somewhat less, since they are of unequal width or diagonal.
]

#plot("fig7", [(a) $L$ = #config.single_runs.side. (b, c) The sizes and random starts of @fig6, and #runs("breaking") runs from stripes at each size.], width: 92%)

== How long does a stripe last?

In each row we place an interface where it would lie if the sites about it were sorted by sign, so
that overhangs count by their area. Its mean position averages the random moves of $L$ rows, so its variance should grow as
$sigma^2 = 2 D_L t$ with $D_L = d slash L$, which we test in @undrawn. The width of a stripe then diffuses with the
coefficient $2 D_L$, starting from $L slash 2$ #cited("chen") (@fig8).
#together[
  If a stripe breaks when its width has fallen to a _gap_ $Delta x^b$, the mean time to that is
  $ tau_b approx (L (L - 2 Delta x^b)^2) / (16 d). $ <rods>
]

#plot("fig8", [Here and in @fig10, $x_1$ and $x_2$ are the positions of the interfaces. $L$ = #config.single_runs.side.], width: 88%)

The paper tries three gaps (@fig9). Approximation I takes interfaces as points, with no gap, and gives
$tau_b prop N^(3 slash 2)$. But interfaces are rough, and touch while their means are still apart, like rods (@fig10).
Approximation II uses the measured mean gap, for which we take the area of the broken stripe over $L$.
Approximation III uses the paper's fit $Delta x^b = L^0.525$.
#finding("approximation_I", "approximation_II", "approximation_III")[
  Points last far too long, and rods get it right, except on the smallest lattices, where one site of gap matters.
]
From $L = 30$ on, III over $tau_b$ runs #ratios("fig9_times", "paper_III", "tau_b", 30).

#plot("fig9", [#sample("breaking").], width: 88%)

#together[
  Approximation III is no power of $L$. Its slope on logarithmic axes at a size $L_0$, and the
  consensus time that follows from it, are
  $ alpha(L_0) = 3 + 1.9 / (L_0^0.475 - 2), quad quad tau approx 0.34 (N^(3 slash 2) (1 - 2 N^(-0.2375))^2) / (16 d). $ <theirs>
]
This is the paper's central point: exponents near 1.7 are local values of $alpha(L_0) slash 2$, on a slow way
down to $3 slash 2$. Half our measured slope at $L = 45$ is #judged("local_slope_45").
#finding("tau_formula")[
  The formula for $tau$ is good too, though it leaves out the quick runs, and so falls short on small lattices.
]

#plot("fig10", [$L$ = #config.single_runs.side.], width: 88%)

== Where does the gap come from?

The paper ties it to the _reach_ $d_max$, the largest deviation of an interface from its mean: two interfaces touch when
they are about $2 d_max$ apart. Like the paper, we average the reach over both sides of an interface. The paper does not say
when, so we take the moment of breaking, and @fig11\a shows four other definitions.
#finding("gap_over_2dmax")[Twice the reach is then indeed the gap.]

#let gaps = data.tables.fig11_gaps.filter(row => row.quantity == "gap" and row.side >= 40 and row.distance != none)
The paper's $L^0.525$ describes the gap's values better than its slope. From $L = 40$ on, the gap over that power runs
#extent(gaps.map(row => row.distance / calc.pow(row.side, 0.525))). Yet over #window("gap_exponent") its exponent is
#judged("gap_exponent"), and that of the reach is #judged("dmax_exponent").
#if is-curved("gap_exponent") [These are local slopes, which fall towards the true exponent $1 slash 2$ (@fig11\d).]
They also depend on where one puts the edge of a stripe: a gap defined one site wider has #ours("gap_exponent|gap one site wider").

#plot("fig11", [Gaps are from the runs of @fig9. Widths and the steady state: #sample("interfaces").], width: 92%)

The _width_ $W$ of an interface is the standard deviation of its position over the rows. From a flat start it
should grow as $t^beta$, and level off at a value of order $L^alpha$ after a time of order $L^z$ #cited("family")\; this $alpha$ is not
the slope of @theirs. Surface tension and noise alone give $alpha = 1 slash 2$, $beta = 1 slash 4$ and $z = 2$ #cited("edwards").
#finding("roughness_alpha", "growth_beta", "dynamic_z", "width_plateau")[
  These exponents collapse our widths, onto the paper's plateau (@fig11\b). The ones that we fit are only local slopes of that curve.
]
The line in @fig11\b is the whole curve of that theory. Its height is the measured plateau, which with $d$ also fixes its time scale.
No scaling can hold while $W$ is below one site, so the earliest times do not collapse, and the fitted $beta$ depends on
its window (@fig11\e).
