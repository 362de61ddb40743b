#import "layout.typ": *
#import "references.typ": *

#set document(title: "[Re] Opinion dynamics in two dimensions", date: none)
#set page(paper: "a4", margin: (x: 2.1cm, y: 2cm), numbering: "1")
#set text(size: 10pt, lang: "en", region: "gb")
#set par(justify: true, leading: 0.58em, spacing: 0.95em)
#set heading(numbering: "1.1")
#set math.equation(numbering: "(1)", supplement: "Eq.")
#set place(clearance: 1.1em)
#show figure.caption: set text(size: 8.5pt)
#show figure.caption: set align(left)
#show figure.where(kind: table): set figure.caption(position: top)
#show figure.where(kind: table): set block(breakable: true)

#text(size: 19pt, weight: "bold")[\[Re\] Opinion dynamics in two dimensions]

The opinion2d project

#if data.warning != "" {
  block(width: 100%, inset: 9pt, stroke: 1.2pt + colours.differs, text(fill: colours.differs)[
    *#data.warning.* This build only tries out the workflow.
  ])
}

#block(inset: (x: 1.2em, y: 0.4em))[
  *Abstract.* Velásquez-Rojas and Vazquez #cited("paper") placed a model of persuasion and compromise on
  a square lattice. They traced its slow approach to consensus to stripes, whose rough edges diffuse
  until they touch. We wrote the model anew and regenerated every figure, with error bars. The
  replication #outcome. Of #replicated.len() quantitative claims, the verdict is #tally(replicated).
  The consensus time of $N$ agents grows as $N^nu$ with $nu$ = #judged("nu").
  #if extended [
    We also take up what the paper left open: lattices of side #config.large_sizes.sides.last(), the
    origin of the share of stripes, a formula for the consensus time with no constant fitted to it,
    other strengths of persuasion, and other models.
    #if has-figure("universality") [The Edwards–Wilkinson equation ties the stripes of all of them together.]
  ]
]

#include "introduction.typ"
#include "methods.typ"
#include "results.typ"
#include "stripes.typ"
#include "undrawn.typ"
#include "conclusion.typ"
#if extended {
  include "extensions.typ"
  include "elsewhere.typ"
  if has-figure("universality") { include "universality.typ" }
}

#place.flush()
#heading(numbering: none)[References]
#text(size: 9pt, enum(numbering: "[1]", ..sources.values()))

#heading(numbering: none)[Appendix: every claim]

"Ours" carries the total error, of which "Stat." and "Syst." are the parts (@verdicts). $chi^2$ stands
over its degrees of freedom. An inconclusive verdict is followed by what it depends on.

#figure(claims-table(replicated), kind: table, caption: [The paper's claims.]) <claims>
#if extended [
  #pagebreak(weak: true)
  #figure(
    claims-table(data.parts.extensions.claims),
    kind: table,
    caption: [The claims of the extensions. A dagger marks a value from theory, or a hypothesis or check of ours; the others are the paper's.],
  ) <further>
]
