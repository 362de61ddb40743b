#import "layout.typ": *
#import "references.typ": cited

= A theory of stripes

One equation gives the lifetime of moving stripes in every model that we tried. We derive that first, and then test it on other models and on
large lattices. The supplement holds further studies, and lists the claims of this section.

#include "universality.typ"

== Does the paper's formula hold on large lattices?

#let large = config.large_sizes
#let estimates = data.tables.large_sizes_times
#let largest = estimates.last()
By @theirs, the local exponent against $N$ falls to 1.545 only at $L = 750$. We cannot simulate that lattice either, but we can estimate
its $tau_b$, since $g$ does not depend on $X$. We simulate breaking on a narrow torus of $L$ rows and $X approx #(2 * large.zone) sqrt(L)$
columns, whose interfaces start rough. We solve @stopping for $g$, and take $tau_b = T(L)$.
#finding("estimator_over_direct", "estimator_gap", "estimator_zone")[
  This agrees with direct runs wherever we have them (@large_sizes\c), and does not depend on $X$.
]

At $L$ = #largest.side, #largest.runs runs give $tau_b$ = #ours("tau_b_largest").
#if largest.side == 750 [The consensus time, which the paper puts at order $10^9$, is about a third of that.]
The ratio of approximation III to this estimate is #judged("approximation_III_750").
#if largest.effective_gap != none [
  That mainly tests $d$, for which our runs give #ours("d_limit"): a gap 10% wider would shorten $tau_b$ by only
  #rounded(20 * largest.effective_gap / (largest.side / 2 - largest.effective_gap), digits: 1)%.
]
Between the two largest sizes, the estimates give the exponent #box(data.tables.large_sizes_slopes.last().half_slope_text). If we assume the law
$g = a sqrt(L) - b$#if is-curved("effective_a") [, which its $chi^2$ rejects], the exponent falls to 1.545 at $L$ = #judged("crossing_side").
That error leaves out the choice of the law.

#plot("large_sizes", [$L$ = #span(large.sides), with #estimates.first().runs down to #largest.runs runs to breaking and #large.wandering_runs for $d$. The direct runs are those of @fig9, and #large.direct_runs at $L$ = #large.direct_side.])

== Why do a third of the runs have stripes? <shares>

#let kinds = ("straight", "diagonal")
#let percolation(kind) = claim(kind + "_share").claimed
#let errors-off(kind, value, error) = if error in (none, 0) { none } else { calc.abs(value - percolation(kind)) / error }
#let direct = kinds.map(kind => errors-off(kind, fit(kind + "_share").value, fit(kind + "_share").value_error))
#let extrapolated = kinds.map(kind => {
  let row = data.tables.formula_constants.find(row => row.input == kind)
  errors-off(kind, row.limit, row.limit_error)
})
#let in-tenths(numbers) = listed(numbers.map(number => rounded(number, digits: 1)))
Early in coarsening the two signs form the clusters of critical percolation, and curvature then smooths their edges
without changing how they wind round the torus. That is known to give the shares of stripes in a quenched magnet #cited("barros", "olejarz").
Pinson's formula for the winding of critical clusters #cited("pinson") has no free constant. It gives straight stripes the chance
#rounded(percolation("straight"), digits: 4), and diagonal ones #rounded(percolation("diagonal"), digits: 4). At #window("straight_share") we count
#ours("straight_share") and #ours("diagonal_share"), which are #in-tenths(direct) errors away (@stripe_fraction).
#finding("straight_share", "diagonal_share")[
  So the paper's 0.34 is an average over sizes, of a share that rises towards about #rounded(kinds.map(percolation).sum(), digits: 2).
]
#if extrapolated.any(errors => errors != none and errors > 2) [
  Extrapolated in $1 slash L$ from #window("our_formula_rms"), the shares miss those of percolation by #in-tenths(extrapolated) errors. The fault
  may lie with that law of extrapolation, which we only assume.
]
The supplement tests Pinson's formula on oblong tori.

#let counted = config.stripe_fraction
#plot("stripe_fraction", [The short runs end at $t = #counted.time N$, with #runs("stripe_fraction") at each size. The runs to consensus are those of @fig7.])
