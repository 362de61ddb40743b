#import "layout.typ": *
#import "references.typ": *

#show: article

*Abstract.* Velásquez-Rojas and Vazquez #cited("paper") placed a model of persuasion and compromise on
a square lattice. They traced its slow approach to consensus to stripes, whose rough edges diffuse
until they touch. We wrote the model anew and regenerated every figure, with error bars. The
replication #outcome. Of #replicated.len() quantitative claims, the verdict is #tally(replicated).
The consensus time of $N$ agents grows about as $N^nu$, with $nu$ = #rounded(fit("nu").value, digits: 2) over #window("nu")#if is-curved("nu") [, but is no true power].
#if small-sizes-give-nu [
  The paper's 1.64 appears when smaller lattices enter the fit; the sizes that it used are unknown.
]
#if gap-is-recovered [
  Its exponent 0.525 for the gap at which a stripe breaks is a matter of definition: we recover it with edges taken row by
  row, a choice that we made with the answer known.
]
#if differs("type2_trend") [The share of slow runs rises with $N$, where the paper reports a fall.]
#if extended [

  We also take up what the paper left open.
  #if agree("predicted_tau_b", "predicted_tau") [
    From runs on small lattices, the Edwards–Wilkinson equation predicts the lifetime of stripes on larger ones within
    #percent("predicted_tau_b_rms") and the consensus time within #percent("predicted_tau_rms"), in root mean square over this and related models, and with the noise of the runs included.
  ]
  #if agree("approximation_III_750") [
    The paper's formula for that lifetime agrees with our estimate for side #config.large_sizes.sides.last().
  ]
  #if agree("straight_share", "diagonal_share") [The shares of stripes come close to those of critical percolation.]
]

#include "introduction.typ"
#include "methods.typ"
#include "results.typ"
#include "stripes.typ"
#include "undrawn.typ"
#include "differences.typ"
#if extended { include "extensions.typ" }
#include "conclusion.typ"
#references
#include "appendix.typ"
