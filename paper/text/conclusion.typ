#import "layout.typ": *

= Conclusion

The replication #outcome.
#if outcome == "succeeds" [
  The paper's account holds up: slow runs are runs with stripes, their interfaces diffuse with
  $D_L = d slash L$, and the roughness of these raises the apparent exponent above $3 slash 2$.
]
Of its #replicated.len() claims, #replicated.filter(row => agree(row.id)).len() are reproduced or close.
@differences sorts the claims that are not reproduced by cause.
#if differs("type2_trend") [
  One difference is real: the share of slow runs rises with $N$.
]
#if small-sizes-give-nu and gap-is-recovered [
  Most others vanish under some range or definition that the paper leaves open, even those in its exponents 1.64 and 0.525; we do not know which it used.
  The reach is only said to follow the gap's line, so its exponent is no second finding.
]
#if differs("most_moderates") [
  That extremists lead at all times is a slip of wording, since moderates lead at first. If the authors looked from about $t = 10$ on,
  that would also explain their threshold of $1 slash 3$.
]
The exponents are local slopes of curves that bend, so one that is quoted without its range and definition says little.

#if extended and outcome == "succeeds" [
  The account also reaches further than the paper took it. Percolation explains roughly how many runs have stripes, and
  diffusion with a gap how long they last, here and in related models. Our direct runs to breaking end at
  $L$ = #config.large_sizes.direct_side, and lifetimes on larger lattices are estimates that rest on narrow tori. The motion of diagonal
  stripes remains open. The supplement has our other extensions.
]

#heading(numbering: none)[Code and data]

This article is built by the repository `opinion2d` that holds it, under the MIT licence.
#if config.article.code != "" [Its address is #config.article.code.]
#if config.article.archive != "" [It is archived as #config.article.archive.]
Every measured number in it
is read from the tables of one run. In a copy of the repository, with Python 3.11 or newer,
`./run snakemake --cores 2 TARGET` makes a target. The target `redraw` gives this article from the published tables,
`figures/fig5.pdf` simulates one figure anew, and `compare` repeats the whole replication beside our tables.

#for (part, cost) in data.costs [
  The #part took #rounded(cost.seconds / 60) minutes of CPU time in #cost.shards jobs.
]
#let origin = data.provenance
The processor was #origin.processor, the preset #raw(config.preset) and the seed #config.seed.
#if origin.commit != "" [
  The tables were made at commit #raw(origin.commit.slice(0, 12))#if origin.uncommitted_changes [,
    with uncommitted changes].
]
The software was Python #origin.python with #listed(origin.versions.pairs().map(pair => pair.join(" "))).
