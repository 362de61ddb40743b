#import "layout.typ": *
#import "references.typ": cited

= Extensions: other graphs and models

== Mean field

On the complete graph, the paper quotes $tau prop r^2 ln N$ at large $r$ #cited("larocca"). The even split between the signs is
unstable there. An imbalance grows from $N^(-1 slash 2)$ to 1 at a rate $lambda$, and the dissent that is left decays to $1 slash N$.
#together[
  The linearised rate equations give
  $ tau approx (1 / (2 lambda) + 1 / min(p, q)) ln N, quad quad lambda^2 + (1 slash 2 + p q) lambda = p q^2, $ <linear>
]
which tends to $r^2$ only slowly (@mean_field). Over #window("mean_field_r_exponent") it has the exponent
#rounded(fit("linear_r_exponent").value, digits: 2), and our runs have #judged("mean_field_r_exponent"). The slope of $tau$ against $ln N$ over that of
@linear is #judged("linear_theory") at the worst $r$. That slope at large $N$, over the same at small $N$, is #judged("mean_field_log_law").
Extremists are the majority at #window("mean_field_threshold") above $r$ = #judged("mean_field_threshold").

#let mixed = config.mean_field
#plot("mean_field", [#runs("mean_field") runs a point#if mixed.further_r.len() > 0 [, and #mixed.further_runs at the #mixed.further_r.len() largest $r$]. The lattice is that of @fig4 in (a), and of @polarization in (d).], width: 95%)

Below $r = 1$ extremists take the lead sooner or later on both graphs, but in different ways (@lead). On the lattice they fill the insides
of domains, which takes a time that goes as $r$ to the power #judged("lead_exponent"). On the complete graph they must wait for
one sign to pull ahead. The lattice's time over the complete graph's is at most #judged("lead_sooner").
#if differs("lead_sooner") [So we were wrong to expect that the lattice always polarizes sooner.]
#let weaker(graph) = extent(data.tables.lead_times.filter(row => row.graph == graph).map(row => row.minority))
At that moment the weaker sign still holds a share #weaker("lattice") of the lattice, and #weaker("complete graph") of the complete graph.

#plot("lead", [$N$ = #calc.pow(config.lead.side, 2), with #runs("lead") runs a point.], width: 92%)

== Related models

The paper suggests that stripes also explain the exponents of majority rule #cited("chen"), the bilinguals model #cited("castello") and
the confident voter model #cited("volovik"), and we add a voter model with intermediate states #cited("dallasta"). We had their rules
from secondary sources, and do not know the sizes behind the quoted exponents. So none of these claims can be said to differ.

#let models = data.tables.related_summary.filter(row => row.at("nu_b", default: none) != none).map(row => row.model)
With each model's own $d$ and gap, @rods over the breaking time runs #extent(models.map(model => fit("rod_time_" + model).value)) at the
worst sizes (@related, @models). Over #window("nu_majority"), the mean of all runs has the exponent #judged("nu_majority") for majority rule, and
#judged("nu_bilinguals") for bilinguals. Their breaking times have #ours("nu_b_majority") and #ours("nu_b_bilinguals"), and
the rod formula gives #judged("nu_rods_majority") and #judged("nu_rods_bilinguals").
#if ("majority", "bilinguals").all(model => exceeds("nu_b_" + model, 1.6)) [
  The paper's theory thus explains why the exponents of stripes lie well above $3 slash 2$ at such sizes. It does not single out 1.7 or
  1.8, because the local exponent depends on the size (@related\e), and the quick runs lower that of the mean.
]

#let related = config.related
#plot("related", [(a) $L$ = #related.coarsening_side, with #related.coarsening_runs runs. (b–f) #runs("related") runs a point from random starts, and #related.stripe_runs from stripes.])
#figure(
  ruled(
    ([Model], [$L$], [Coarsening], [Straight], [Diagonal], [$d$], [$nu$], [$nu$ of $tau_b$], [$nu$ of rods]),
    data.tables.related_summary.map(row => (
      row.model,
      str(row.side),
      ours("coarsening_" + row.model),
      ..("straight", "diagonal", "d").map(name => row.at(name + "_text", default: "n/a")),
      ..("nu_", "nu_b_", "nu_rods_").map(name => ours(name + row.model)),
    )),
    size: 7.5pt,
  ),
  kind: table,
  placement: auto,
  caption: [The related models: the largest size, the exponent of $rho(t)$, the shares of stripes, and exponents against $N$.],
) <models>

== Networks and more opinions

A random graph has no room for stripes. @networks shows the model on such graphs, where a step draws an edge uniformly, and with up to
$M$ = #config.networks.extremes.last() opinions of each sign. On regular graphs, $tau$ changes with the degree $K$ to the power
#judged("degree_trend"). At #window("dense_limit"), $tau$ over its value on the complete graph is #judged("dense_limit").

#plot("networks", [#config.networks.nodes nodes, with #runs("networks") runs a point.], width: 95%)
