#import "layout.typ": *
#import "references.typ": *

#show: supplement

This supplement tests the article's theory of stripes further, and then changes $r$, the model and the graph. It uses the article's symbols and its
rule for verdicts. Errors are statistical, and a dagger † marks a fit that its $chi^2$ rejects. @further lists every claim of the theory and of
these studies. The _rod formula_ is the paper's approximation II, $tau_b approx L (L - 2 Delta x^b)^2 slash 16 d$.

= Which law does the gap follow?

The theory's gap has the form $Delta x^b = a sqrt(L) - b$, whose local exponent is $1 slash 2 + b slash (2 Delta x^b)$. So it mimics a power above
$1 slash 2$ over any short range, and that power depends on where one puts the edge of a stripe. We fit this law and a free power law
to the direct runs, and let both predict the gap on the longer, narrow tori (@gap_law\a). At the worst size, the
ratio of prediction to measurement is #ours("root_law") for the offset and #ours("power_law") for the power.
#if is-curved("gap_a") and exceeds("power_law", 1.1) and not exceeds("root_law", 1.1) [
  So an offset explains most of the excess over $1 slash 2$, but it fails as an exact law (#misfit("gap_a") over #window("gap_a")).
]
With no fit of $a$, the apparent exponent of $C w - b$ over #window("gap_exponent_predicted") is #ours("gap_exponent_predicted"), where the
simulated one is #ours("gap_exponent").
#if verdict("gap_exponent_left") in ("close", "differs") [The difference means that $b$ still drifts on small lattices.]

The reach $d_max$ of a free interface should follow the Airy distribution #cited("majumdar"). Extrapolated to long interfaces (@gap_law\b, c), its mean is
#judged("airy_mean") in units of the width, and its standard deviation #judged("airy_spread").

= Does percolation hold on oblong tori?

#together[
  Pinson #cited("pinson") found the chance that critical clusters wind just $m$ and $n$ times round the two directions of a torus, whose sides
  have the ratio, or aspect, $R$:
  $ cal(P)_(m n) = sqrt(2 / (3 R)) 1 / eta(i R)^2 sum_(k = -oo)^oo (cos (2 pi k) / 3 - cos pi k) exp(-(2 pi k^2) / 3 (m^2 / R + n^2 R)). $ <pinson>
]
Here $eta$ is Dedekind's function. Stripes are straight if $m$ or $n$ is zero, and diagonal otherwise.
#finding(..("straight", "diagonal").map(kind => ("_2", "_4").map(aspect => kind + "_share" + aspect)).flatten())[
  With no free constant, the formula comes close to both shares on our largest oblong tori (@tori).
]

#plot("gap_law", [(a) The runs of @fig9, and the article's narrow tori. (b, c) #sample("gap_law").])
#plot("tori", [#sample("tori").])

= How good is the formula for $tau$, given its inputs?

The article predicts $tau$ from one small lattice, which tests its formula together with the assumed laws in $L$. Here we test the
formula alone, for the paper's model, with inputs from every size. Short runs give the stripes at their birth, $t = N (1+r)^2 slash 4$
(@formula\a), and narrow tori give $d$ and $g$. We smooth $g$ as $a sqrt(ell) - b$, and each other input but $d$ as a limit plus a term in $1 slash L$.
#let constants = data.tables.formula_constants
#let rejected = constants.filter(row => row.p_value != none and row.p_value < data.rejected_below)
#if rejected.len() > 0 [Of these #constants.len() laws in $1 slash L$, $chi^2$ rejects #rejected.len().]

#let from(side) = data.tables.formula_ratios.filter(row => row.side >= side and row.tau != none)
No run to consensus enters. Over #window("our_formula_rms") the root mean square residual is #percent("our_formula_rms"), against
#percent("paper_formula_rms") for the paper's formula (@formula\c). From $L = 30$ on the two are #residual(from(30).map(row => row.ours)) and
#residual(from(30).map(row => row.theirs)). Our residual does not measure how well the formula predicts: #(2 * constants.len() + 3) constants were fitted at these very sizes, and the simulated
$tau$ has a noise of #residual(from(config.scaling.fit_sides.first()).map(row => 1 + row.tau_error / row.tau)). With #window("our_formula_held_out") held out of
every fit but that of $d$, the ratio of the formula to $tau$ at that size is #ours("our_formula_held_out").
#finding("our_formula")[So the formula holds within the noise of the runs.]
The weak step is the diagonal stripes (@formula\b). At the worst size, the ratio of their derived lifetime to the simulated one is #judged("derived_diagonal").

#plot("formula", [#runs("formula") short runs and #runs("large_sizes") narrow tori at each size of @fig6 from $L$ = #config.scaling.sides.first() on.])

#include "elsewhere.typ"

#place.flush()
#references

#figure(
  claims-table(data.parts.extensions.claims),
  kind: table,
  caption: [
    The claims of the theory of stripes and of this supplement, with the columns of the article's appendix. Claims that name no source are the
    paper's. Of several ratios that should be 1, the worst is given.
  ],
) <further>
