#import "layout.typ": *

#place.flush()
= The exponent $nu$ <nu-section>

#let fits = data.tables.fig6_methods.filter(row => row.nu != none and row.nu_error != none)
#let matching = fits.filter(row => (
  calc.abs(row.nu - claim("nu").claimed) <= claim("nu").precision + 2 * row.nu_error
))
The paper's headline number is $nu = 1.64$. It names no range or method for that fit, so we take the range that
it gives for $tau_2$, and try three methods. Least squares on the logarithms gives #rounded(fit("nu").value, digits: 3) $plus.minus$ #rounded(fit("nu").statistical, digits: 3), and
#ours("nu|fit of weighted logarithms") with weights. Least squares on the times themselves gives #ours("nu|fit of untransformed").
That fit heeds only the largest sizes, where the errors are largest#if is-curved("nu") [, and the local exponent is not constant (#misfit("nu")\; @fig6\d)].
#if verdict("nu") == "inconclusive" [So the method decides whether we agree with the paper.]
#if fits.len() > 0 [
  We also tried four methods on every range of three or more sizes, down to $L$ = #config.scaling.sides.first(). These
  #fits.len() fits run #extent(fits.map(row => row.nu)), and #matching.len() of them
  #if matching.len() == 1 [allows] else [allow] the paper's value within two standard errors.
]
The paper's own mixture, applied to our $tau_1$ and $tau_2$, gives #ours("nu|of 0.66 τ₁ + 0.34 τ₂").
#let shares = data.tables.fig6_times.filter(row => row.side >= config.scaling.fit_sides.first())
#if differs("type2_trend") [
  The true mean grows faster than that mixture because the share of slow runs rises,
  #extent(shares.map(row => row.type2_fraction)) over the window, where the paper reports a slow fall. It rises under
  every way of sorting the runs. The paper took this share from $10^3$ runs a size, which leaves an error of 0.015 on each.
  So $nu$ and the trend are one question rather than two.
]

= Conclusion

The replication #outcome.
#if outcome == "succeeds" [
  The paper's account holds up: slow runs are runs with stripes, their interfaces diffuse with
  $D_L = d slash L$, and the roughness of these raises the apparent exponent above $3 slash 2$.
]
#let differing = having("differs", replicated)
#let open = having("inconclusive", replicated)
Of #replicated.len() claims, #replicated.filter(row => agree(row.id)).len() are reproduced or close.
#if differing.len() > 0 [
  Under every definition we differ on the #listed(differing.map(row => [#row.quantity, #box(row.ours) against #box(row.paper)])).
  #if outcome == "succeeds" [That changes numbers, and leaves the argument intact.]
] else [None differs under every definition.]
#if open.len() > 0 [
  Another #open.len() cannot be decided, and @claims says what each depends on. None of these counts against the paper.
]
The exponents are local slopes of curves that bend, so one that is quoted without its range and method says little.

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
