#import "layout.typ": *
#import "references.typ": *

#show: article

#block(inset: (x: 1.2em, y: 0.4em))[
  *Abstract.* Velásquez-Rojas and Vazquez #cited("paper") placed a model of persuasion and compromise on
  a square lattice. They traced its slow approach to consensus to stripes, whose rough edges diffuse
  until they touch. We wrote the model anew and regenerated every figure, with error bars. The
  replication #outcome. Of #replicated.len() quantitative claims, the verdict is #tally(replicated).
  The consensus time of $N$ agents grows as $N^nu$ with $nu$ = #judged("nu").
  #if differs("nu") and differs("type2_trend") [
    The share of runs with stripes rises with $N$, where the paper has it fall, and that accounts for most of the difference.
  ]
  #if extended [
    We also take up what the paper left open.
    #if agree("predicted_tau_b", "predicted_tau") [
      The Edwards–Wilkinson equation predicts the lifetime of stripes in this and related models from small lattices.
    ]
    #if agree("approximation_III_750") [
      The paper's formula for that lifetime agrees with an estimate for side #config.large_sizes.sides.last(), which we obtain on narrow strips.
    ]
    #if agree("straight_share", "diagonal_share") [The shares of stripes come close to those of critical percolation.]
    #if agree("our_formula") [
      A formula with inputs from short runs gives the consensus time within #percent("our_formula_rms") in root mean square, at the sizes of those runs.
    ]
  ]
]

#include "introduction.typ"
#include "methods.typ"
#include "results.typ"
#include "stripes.typ"
#include "undrawn.typ"
#if extended {
  include "extensions.typ"
  include "elsewhere.typ"
}
#include "conclusion.typ"

#references

#set page(columns: 1)
#heading(numbering: none)[Appendix: every claim]

Errors are statistical, and the range is that of our value under all definitions (@verdicts). $chi^2$ stands
over its degrees of freedom. Where an exponent is a local slope, the last column gives the true one, from theory.

#figure(claims-table(replicated), kind: table, caption: [The paper's claims.]) <claims>
#if extended [
  #figure(
    claims-table(data.parts.extensions.claims),
    kind: table,
    caption: [The claims of the extensions. Those that name no source are the paper's.],
  ) <further>
]
