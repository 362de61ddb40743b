#import "layout.typ": *
#import "references.typ": cited

#place.flush()
= Extensions: the theory of stripes

The rest of this article goes beyond the paper. @further lists its claims. We allow 1% on an exact result or a check,
2% on our formula for $tau$, 10% on @rods and on the lifetime of diagonal stripes, and on a probability the error of 25 000 runs.

== Large lattices

#let large = config.large_sizes
By @theirs, the local exponent falls to 1.545 only at $L = 750$, which the paper judged out of reach. A direct run
costs $L^5$ steps, nearly all spent on interfaces that are far apart and diffuse freely. So we simulate
breaking on a torus of $L$ rows and only $w approx #(2 * large.zone) sqrt(L)$ columns, with interfaces that start as rough as in
the steady state.
#together[
  The squared change of a stripe's width grows on average as $4 D_L t$, so the mean breaking time on such a strip is
  $ T(w) = ((w slash 2 - g)^2 + s^2) / (4 D_L), $ <stopping>
]
where $s^2$ is the variance of the gap at breaking. The _effective gap_ $g$ would be the mean gap if interfaces did
not attract each other just before they touch. We solve @stopping for $g$ on the strip, and estimate
$tau_b = T(L)$. $D_L$ comes from short-time increments, fitted as $L D_L = d + "const" slash L$, with $d$ = #ours("d_limit").

Over direct runs, this estimate of $tau_b$ is #judged("estimator_over_direct") and its gap #judged("estimator_gap"), each at the
worst size (@large_sizes). The widest strip over the narrowest gives #judged("estimator_zone"). At
$L$ = #large.sides.last() it gives $tau_b$ = #ours("tau_b_largest"), and approximation III over that is
#judged("approximation_III_750"). With $g$ fitted as $a sqrt(L) - b$, the local exponent falls to 1.545 at
$L$ = #judged("crossing_side")#if exceeds("crossing_side", large.sides.last()) [, a little beyond our largest size].

#let counts = data.tables.large_sizes_times.map(row => row.runs)
#plot("large_sizes", [$L$ = #span(large.sides), with #counts.first() to #counts.last() strips and #large.wandering_runs runs for $D_L$. The direct runs are those of @fig9, and #large.direct_runs at $L$ = #large.direct_side.], width: 96%)

== The exponent 0.525

An interface's reach grows as $sqrt(L)$, and its position has an arbitrary offset. That suggests
$Delta x^b = a sqrt(L) - b$, which mimics a power above $1 slash 2$ over any short range. We fit this law and a free power law
to the direct runs, and let both predict the gap on the larger strips (@gap_law). At the worst size,
prediction over measurement is #judged("root_law") for the first and #judged("power_law") for the second.
Fitted to all sizes they have #misfit("gap_a") and #misfit("gap_power").
#if is-curved("gap_a") [So the offset fails as an exact law.]
Over #window("gap_a|larger half") they have #misfit("gap_a|larger half") and #misfit("gap_power|larger half"). The exponent over
#window("gap_exponent_750") is #judged("gap_exponent_750").

The largest reach of a periodic Edwards–Wilkinson interface follows the Airy distribution #cited("majumdar"). In units of the
root mean square width, and extrapolated in $1 slash sqrt(L)$, our mean is #judged("airy_mean") and our
standard deviation #judged("airy_spread").

#plot("gap_law", [(a) The runs of @fig9 and @large_sizes. (b, c) #sample("gap_law").])

== Stripes and percolation

Why should a third of the runs have stripes? Early in coarsening the two signs form the clusters of critical
percolation, and curvature then smooths their edges without changing how they wind #cited("barros").
#together[
  Pinson #cited("pinson") found the chance that critical clusters lap a torus of aspect $A$ just $m$ and $n$ times in its two directions:
  $ P_(m n) = sqrt(2 / (3 A)) 1 / eta(i A)^2 sum_(k = -oo)^oo (cos (2 pi k) / 3 - cos pi k) exp(-(2 pi k^2) / 3 (m^2 / A + n^2 A)), $ <pinson>
]
with Dedekind's function $eta$. On the square torus at #window("straight_share"), the share of straight stripes is
#judged("straight_share") and that of diagonal ones #judged("diagonal_share") (@stripe_fraction). Oblong tori give a
sharper test, with no new constant (@tori). At aspect 2 the two shares are #judged("straight_share_2") and
#judged("diagonal_share_2"). At aspect 4 they are #judged("straight_share_4") and #judged("diagonal_share_4").
#if agree("straight_share", "diagonal_share") and differs("type2_trend") [
  So the paper's 0.34 is an average over sizes, of a share that rises towards
  #rounded(claim("straight_share").claimed + claim("diagonal_share").claimed, digits: 3).
]

#plot("stripe_fraction", [#sample("stripe_fraction"). Whole runs are those of @fig7.])
#plot("tori", [#sample("tori").])

== A formula for $tau$

Stripes that grow from disorder are not of equal width, and so last only #ours("straight_lifetime") times $tau_b$ if
straight, and #ours("diagonal_lifetime") times if diagonal. We therefore look at short runs at the _birth_ of their stripes,
$t = N (1+r)^2 slash 4$ (@formula\a). A run without stripes then holds a droplet, which curvature shrinks by a constant area $kappa$ in each
unit of time. The time up to birth and that left to the droplet add up to $c N$, on average over all runs.
#together[
  Straight stripes have interfaces of length $ell = L$ on a torus of width $w = L$. Diagonal ones have $ell = sqrt(2) L$ and
  $w = L slash sqrt(2)$, and we assume that they move alike. The argument of @stopping then gives
  $ tau = c N + sum_"kinds" ell (
    (P ((w slash 2 - g)^2 + s^2) - M w^2) / (4 d) + (P g) / kappa
  ). $ <our-formula>
]
Here $P$ is the share of runs with that kind of stripes. $M$ is the mean over all runs of $u^2$, where $1 slash 2 + u$ is a
stripe's share of the area, and $u = 0$ in the other runs. The last term is the shrinking of the broken stripe. The gap is
$g = a sqrt(ell) - b$ with $a$ = #ours("formula_a") and $b$ = #ours("formula_b") from narrow strips, and $d$ = #ours("formula_d"). Each
other input is a limit plus a correction in $1 slash L$ (@constants). No run to consensus enters.

Over #window("our_formula_rms") the root mean square residual is #percent("our_formula_rms"), against
#percent("paper_formula_rms") for @theirs (@formula\d). Both include the noise of the simulated $tau$. Our formula over $tau$ runs
#extent(data.tables.formula_ratios.filter(row => row.side >= config.scaling.fit_sides.first()).map(row => row.ours), digits: 3). At the worst size it is
#judged("our_formula"), and with each size's own inputs it is #judged("formula_by_size"). The derived lifetimes over the
simulated ones are #judged("derived_straight") for straight stripes and #judged("derived_diagonal") for diagonal ones.
On the smallest lattices a strip is nearly the whole torus, so the test is sharper on the larger ones.

#plot("formula", [#runs("formula") short runs and #runs("large_sizes") strips at each size of @fig6.], width: 95%)
#let names = (
  early: $c$, shrinking: $kappa$, straight: [$P$, straight], diagonal: [$P$, diagonal],
  straight_imbalance: [$M$, straight], diagonal_imbalance: [$M$, diagonal], gap_variance: $s^2 slash ell$,
)
#figure(
  ruled(
    ([Input], [Limit], [Factor of $1 slash L$], [$chi^2$]),
    data.tables.formula_constants.map(row => (
      names.at(row.input), row.limit_text, row.correction_text, [#rounded(row.chi2)/#rounded(row.freedom)],
    )),
  ),
  kind: table,
  placement: auto,
  caption: [The inputs of @our-formula.],
) <constants>

== Other strengths of persuasion

#let rows = data.tables.other_ratios_times.filter(row => row.side == config.other_ratios.sides.last())
The paper tests its theory at $r = 1 slash 3$ alone. From $r$ = #rounded(rows.first().r, digits: 2) to #rounded(rows.last().r, digits: 2) at
$L$ = #rows.last().side, $d$ goes from #rows.first().d_text to #rows.last().d_text, and the gap from #rows.first().gap_text to
#rows.last().gap_text (@other_ratios). With these two measured, @rods over $tau_b$ is #judged("rods_at_other_r"), #window("rods_at_other_r").
The paper's 0.34 times that, over $tau$, is #judged("paper_at_other_r"), #window("paper_at_other_r"). @our-formula over $tau$ is
#judged("ours_at_other_r"), #window("ours_at_other_r")\; here $g$ comes from $tau_b$ at the same size.

#plot("other_ratios", [#sample("other_ratios") to consensus, #runs("other_ratios", key: "stripe_runs") from stripes and #runs("formula") short ones.])
