#import "layout.typ": *
#import "references.typ": cited

#place.flush()
= Extensions: how far does the account reach?

One equation gives the lifetime of moving stripes in every model that we tried. We follow it to large lattices, ask how many
runs have stripes, and join the two in a formula for $tau$. Last, we change $r$, the model and the graph. @further lists the claims.

#include "universality.typ"

== Does the rod formula hold on large lattices?

#let large = config.large_sizes
#let counts = data.tables.large_sizes_times.map(row => row.runs)
By @theirs, the local exponent falls to 1.545 only at $L = 750$. We cannot simulate that lattice either, but we can estimate
its $tau_b$. A direct run is nearly all spent on interfaces that are far apart and diffuse freely. So we simulate
breaking on a strip: a torus of $L$ rows and only $X approx #(2 * large.zone) sqrt(L)$ columns, whose interfaces start rough.
#together[
  The squared change of a stripe's width grows on average as $4 D_L t$, so the mean breaking time is
  $ T(X) = ((X slash 2 - g)^2 + s^2) / (4 D_L), $ <stopping>
]
where $s^2$ is the variance of the gap at breaking. The _effective gap_ $g$ would be the mean gap if interfaces did
not attract each other just before they touch. We solve @stopping for $g$ on the strip, and estimate $tau_b = T(L)$.
#finding("estimator_over_direct", "estimator_gap", "estimator_zone")[
  This agrees with direct runs wherever we have them, and does not depend on the strip's width (@large_sizes).
]

At $L$ = #large.sides.last(), approximation III over the estimate from #counts.last() strips is #judged("approximation_III_750").
If $g = a sqrt(L) - b$, the local exponent falls to 1.545 at $L$ = #judged("crossing_side"). That error leaves out the choice of
this law.

#plot("large_sizes", [$L$ = #span(large.sides), with #counts.first() to #counts.last() strips and #large.wandering_runs runs for $D_L$. The direct runs are those of @fig9, and #large.direct_runs at $L$ = #large.direct_side.], width: 70%)

== Why 0.525?

The theory's gap has the form $Delta x^b = a sqrt(L) - b$, which mimics a power above $1 slash 2$ over any short range. We fit this law and a free power law
to the direct runs, and let both predict the gap on the longer strips (@gap_law). At the worst size,
prediction over measurement is #ours("root_law") for the offset and #ours("power_law") for the power.
#if is-curved("gap_a") and exceeds("power_law", 1.1) and not differs("root_law") [
  So an offset explains most of the excess over $1 slash 2$, though it fails as an exact law on small lattices.
]
With no fit of $a$, the apparent exponent of $C w - b$ is #ours("gap_exponent_predicted"), over #window("gap_exponent_predicted").
#if verdict("gap_exponent_left") in ("close", "differs") [That is not quite the simulated one, since $b$ still drifts on small lattices.]
The reach itself should follow the Airy distribution #cited("majumdar").
#finding("airy_mean", "airy_spread")[Extrapolated to long interfaces, its mean and its spread come close to that.]

#plot("gap_law", [(a) The runs of @fig9 and @large_sizes. (b, c) #sample("gap_law").], width: 80%)

== Why do a third of the runs have stripes?

Early in coarsening the two signs form the clusters of critical percolation, and curvature then smooths their edges
without changing how they wind. That is known to give the shares of stripes in a quenched magnet #cited("barros", "olejarz").
#together[
  Pinson #cited("pinson") found the chance that critical clusters lap a torus of aspect $A$ just $m$ and $n$ times in its two directions:
  $ cal(P)_(m n) = sqrt(2 / (3 A)) 1 / eta(i A)^2 sum_(k = -oo)^oo (cos (2 pi k) / 3 - cos pi k) exp(-(2 pi k^2) / 3 (m^2 / A + n^2 A)), $ <pinson>
]
with Dedekind's function $eta$.
#finding(..("straight", "diagonal").map(kind => ("", "_2", "_4").map(aspect => kind + "_share" + aspect)).flatten())[
  With no free constant, it comes close on our largest square lattice (@stripe_fraction), and on oblong tori as well (@tori). So the
  paper's 0.34 is an average over sizes, of a share that rises towards about
  #rounded(claim("straight_share").claimed + claim("diagonal_share").claimed, digits: 2).
]
#let excess(kind) = {
  let row = data.tables.formula_constants.find(row => row.input == kind)
  if row.limit_error in (none, 0) { none } else { (row.limit - claim(kind + "_share").claimed) / row.limit_error }
}
#let excesses = ("straight", "diagonal").map(excess)
#if excesses.any(errors => errors != none and calc.abs(errors) > 2) [
  The agreement is not perfect. Extrapolated in $1 slash L$ from smaller lattices, the straight and diagonal shares
  exceed percolation's by #listed(excesses.map(errors => rounded(errors, digits: 1))) standard errors.
]

#plot("stripe_fraction", [#sample("stripe_fraction"). Whole runs are those of @fig7.], width: 80%)
#plot("tori", [#sample("tori").], width: 80%)

== Can the two halves give $tau$?

We look at short runs at the _birth_ of their stripes, $t = N (1+r)^2 slash 4$ (@formula\a). A run without stripes then holds a
droplet, which curvature shrinks by a constant area $kappa$ in each unit of time. The time up to birth and that left to the
droplet add up to $c N$, on average over all runs.
#together[
  Straight stripes have interfaces of length $ell = L$ on a torus of width $X = L$. Diagonal ones have $ell = sqrt(2) L$ and
  $X = L slash sqrt(2)$, and we assume that they move alike. The argument of @stopping then gives
  $ tau = c N + sum_"kinds" ell (
    (f ((X slash 2 - g)^2 + s^2) - U X^2) / (4 d) + (f g) / kappa
  ). $ <our-formula>
]
Here $f$ is the share of runs with that kind of stripes. $U$ is the mean over all runs of $u^2$, where $1 slash 2 + u$ is a
stripe's share of the area, and $u = 0$ in the other runs. The last term is the shrinking of the broken stripe. Strips give
$d$ and $g = a sqrt(ell) - b$, and each other input is a limit plus a correction in $1 slash L$.

#let from(side, column) = data.tables.formula_ratios.filter(row => row.side >= side).map(row => row.at(column))
No run to consensus enters. But these #(2 * data.tables.formula_constants.len() + 3) constants are fitted at the very sizes at which we test
the formula. So we also hold out the largest, #window("our_formula_held_out"), and fit all but $d$ at the smaller ones. The prediction over the
simulated $tau$ is then #ours("our_formula_held_out").
Over #window("our_formula_rms") the formula's root mean square residual is
#percent("our_formula_rms"), against #percent("paper_formula_rms") for @theirs (@formula\d). Much of that gain comes from the smallest lattice: from $L = 30$ on
the two are #residual(from(30, "ours")) and #residual(from(30, "theirs")). The weak step is the diagonal stripes, whose derived lifetime over the
simulated one is #judged("derived_diagonal") at the worst size.

#plot("formula", [#runs("formula") short runs and #runs("large_sizes") strips at each size of @fig6.], width: 74%)
