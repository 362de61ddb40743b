#import "layout.typ": *

#place.flush()
= Conclusion

The replication #outcome.
#if outcome == "succeeds" [
  The paper's account holds up: slow runs are runs with stripes, their interfaces diffuse with
  $D_L = d slash L$, and the roughness of these raises the apparent exponent above $3 slash 2$.
]
Of its #replicated.len() claims, #replicated.filter(row => agree(row.id)).len() are reproduced or close.
#let differing = having("differs", replicated)
#if differing.len() > 0 [
  We differ on #listed(differing.map(row => [the #lowered(row.quantity)])).
  #if outcome == "succeeds" [That changes numbers, and leaves the argument intact.]
]
The exponents are local slopes of curves that bend, so one that is quoted without its range and method says little.

#if extended and outcome == "succeeds" [
  The account also reaches further than the paper took it. Percolation explains roughly how many runs have stripes, and
  diffusion with a gap how long they last, here and in related models. Our direct runs to breaking end at
  $L$ = #config.large_sizes.direct_side, and lifetimes on larger lattices are estimates that rest on narrow strips. The motion of diagonal
  stripes remains open.
]

= Getting and running the code

This article is built by the repository `opinion2d` that holds it, under the MIT licence. Every measured number in it
is read from the tables of one run. In a copy of the repository, with Python 3.11 or newer:

#together[```sh
./run snakemake --cores 2 redraw             # this article, from the published tables
./run snakemake --cores 2 figures/fig5.pdf   # one figure, simulated anew
./run snakemake --cores 2 compare            # the whole replication, beside our tables
```]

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
