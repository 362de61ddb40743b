#import "layout.typ": *
#import "references.typ": cited

== Does it hold at other $r$?

#let rows = data.tables.other_ratios_times.filter(row => row.side == config.other_ratios.sides.last())
The paper tests its theory at $r = 1 slash 3$ alone. Stronger persuasion slows the interfaces greatly, and narrows the gap a
little (@other_ratios). With these two measured, @rods over $tau_b$ runs #extent(rows.map(row => row.rods)) at $L$ = #rows.last().side, for $r$ from
#rounded(rows.first().r, digits: 2) to #rounded(rows.last().r, digits: 2). On smaller lattices it is off by more, up to a ratio of #judged("rods_at_other_r").
#finding("ours_at_other_r")[@our-formula gives $tau$ throughout.]
That test is partly circular, since it takes $g$ from $tau_b$ at the same size.

#plot("other_ratios", [#sample("other_ratios") to consensus, #runs("other_ratios", key: "stripe_runs") from stripes and #runs("formula") short ones.], width: 74%)

== Does it hold for other models?

The paper suggests that stripes also explain the exponents of majority rule #cited("chen"), the bilinguals model #cited("castello") and
the confident voter model #cited("volovik"), and we add a voter model with intermediate states #cited("dallasta"). Two time scales, $L^2$ and
$L^3.6$, have since been found in a kinetic exchange model too #cited("mukherjee"), which we did not simulate.

#let models = data.tables.related_summary.filter(row => row.at("nu_b", default: none) != none).map(row => row.model)
With each model's own $d$ and gap, @rods over the breaking time runs #extent(models.map(model => fit("rod_time_" + model).value)) at the
worst sizes (@related, @models).
#let confident = data.tables.related_summary.find(row => row.model == "confident-voter")
#if confident != none and confident.at("rods_over_tau_b", default: none) != none [
  For the confident voter at $L$ = #confident.side it is #box(confident.rods_over_tau_b_text)#if (
    confident.rods_over_tau_b_error != none and calc.abs(confident.rods_over_tau_b - 1) > 3 * confident.rods_over_tau_b_error
  ) [, more than three errors from 1, and only a new sample can tell whether that is chance].
]
#if ("majority", "bilinguals").all(model => exceeds("nu_b_" + model, 1.6)) [
  So the theory explains why the exponents of stripes lie well above $3 slash 2$ at such sizes. It does not single out 1.7 or
  1.8, because the local exponent depends on the size (@related\e), and the quick runs lower that of the mean.
]
The mean of all runs has the exponent #judged("nu_majority") for majority rule, and #judged("nu_bilinguals") for bilinguals. We had these
rules from secondary sources, and do not know the sizes behind the quoted exponents, so a difference need be no fault of theirs.

#let related = config.related
#plot("related", [(a) $L$ = #related.coarsening_side, with #related.coarsening_runs runs. (b–f) #runs("related") runs a point from random starts, and #related.stripe_runs from stripes.], width: 84%)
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
  caption: [The related models: the largest size, the exponent of $rho(t)$, the shares of stripes, and exponents against $N$. All exponents are local slopes.],
) <models>

== What is left without stripes?

On the complete graph, the paper quotes $tau prop r^2 ln N$ at large $r$ #cited("larocca"). The even split between the signs is
unstable there. An imbalance grows from $N^(-1 slash 2)$ to 1 at a rate $lambda$, and the dissent that is left decays to $1 slash N$.
#together[
  The linearised rate equations give
  $ tau approx (1 / (2 lambda) + 1 / min(p, q)) ln N, quad quad lambda^2 + (1 slash 2 + p q) lambda = p q^2, $ <linear>
]
which tends to $r^2$ only slowly (@mean_field).
#finding("mean_field_r_exponent", "mean_field_log_law", "mean_field_threshold", "linear_theory")[
  Our runs follow it roughly, and confirm the paper's law and its threshold at $r = 1$. So without stripes, the power of $N$
  becomes a logarithm.
]

#let mixed = config.mean_field
#plot("mean_field", [#runs("mean_field") runs a point#if mixed.further_r.len() > 0 [, and #mixed.further_runs at the #mixed.further_r.len() largest $r$]. The lattice is that of @fig4 in (a), and of @polarization in (d).], width: 70%)

Below $r = 1$ extremists take the lead sooner or later on both graphs, but in different ways (@lead). On the lattice they fill
the insides of domains while both signs are still strong. On the complete graph they must wait until one sign has nearly won.
#if differs("lead_sooner") [We expected the lattice always to be sooner, and were wrong at the smallest $r$.]

#plot("lead", [$N$ = #calc.pow(config.lead.side, 2), with #runs("lead") runs a point.], width: 70%)

A random graph has no room for stripes either. @networks shows the model on such graphs, where a step draws an edge uniformly,
and with up to $M$ = #config.networks.extremes.last() opinions of each sign.
#finding("degree_trend", "dense_limit")[As the degree of a regular graph grows, $tau$ falls to its value on the complete graph.]

#plot("networks", [#config.networks.nodes nodes, with #runs("networks") runs a point.], width: 70%)
