#import "layout.typ": *
#import "references.typ": cited

= Does the theory hold at other $r$?

#let rows = data.tables.other_ratios_times.filter(row => row.side == config.other_ratios.sides.last())
The paper tests its theory at $r = 1 slash 3$ alone. Stronger persuasion slows the interfaces greatly, and narrows the gap a
little (@other_ratios). With these two measured, the ratio of the rod formula to $tau_b$ runs #extent(rows.map(row => row.rods)) at $L$ = #rows.last().side, for $r$ from
#rounded(rows.first().r, digits: 1) to #rounded(rows.last().r, digits: 1). At the worst size and $r$ it is #judged("rods_at_other_r").
#finding("ours_at_other_r")[Our formula gives $tau$ throughout.]
That test is partly circular, since it takes $g$ from $tau_b$ at the same size.

#plot("other_ratios", [#sample("other_ratios") to consensus, #runs("other_ratios", key: "stripe_runs") from stripes and #runs("formula") short ones.])

= Does it hold for other models?

The paper suggests that stripes also explain the exponents of majority rule #cited("chen"), the bilinguals model #cited("castello") and
the confident voter model #cited("volovik"), and we add a voter model with intermediate states #cited("dallasta"). Two time scales, $L^2$ and
$L^3.6$, have since been found in a kinetic exchange model too #cited("mukherjee"), which we did not simulate.

#let related = config.related
#let moving = data.tables.related_summary.filter(row => row.at("nu_b", default: none) != none).map(row => row.model)
With each model's $d$ and gap, the ratio of the rod formula to $tau_b$ runs #extent(moving.map(model => fit("rod_time_" + model).value)) at the
worst sizes (@related, @models).
#if ("majority", "bilinguals").all(model => exceeds("nu_b_" + model, 1.6)) [
  So the theory explains why the exponents of stripes lie well above $3 slash 2$ at such sizes. It does not single out 1.7 or
  1.8, because the local exponent depends on the size (@related\c), and the quick runs lower that of the mean.
]

The mean of all runs has the exponent #judged("nu_majority") for majority rule, and #judged("nu_bilinguals") for bilinguals.
These two verdicts carry little weight. We could read only the abstracts of the originals, so our rules are from secondary sources, and we do not know
the sizes behind the quoted exponents. And those have two digits, so they are held only to ±0.05, where the paper's 1.64 is held to ±0.005. Another
window, or a noisier method of fitting, can therefore reproduce them and make them _close_, though it would be too noisy to count for 1.64.

#let names = (
  confident-voter: "confident voters", intermediate-voter: "intermediate states", ising: "Ising model", majority: "majority rule", voter: "voter model",
)
#let extra = related.extra_models.filter(model => model in related.models and related.extra_runs > 1)
#plot("related", [
  (a) $L$ = #related.coarsening_side, with #related.coarsening_runs runs. (b–d) #runs("related") runs a point from random
  starts#if extra.len() > 0 [ (#related.extra_runs times as many for #listed(extra.map(model => names.at(model, default: model))))], and #related.stripe_runs from stripes.
])
#wide-table(
  [The related models: the largest size, the exponent of $rho(t)$, the shares of stripes, and exponents against $N$. All exponents are local slopes.],
  ([Model], [$L$], [Coarsening], [Straight], [Diagonal], [$d$], [$nu$], [$nu$ of $tau_b$], [$nu$ of rods]),
  data.tables.related_summary.map(row => (
    names.at(row.model, default: row.model),
    str(row.side),
    ours("coarsening_" + row.model),
    ..("straight", "diagonal", "d").map(name => row.at(name + "_text", default: "n/a")),
    ..("nu_", "nu_b_", "nu_rods_").map(name => ours(name + row.model)),
  )),
  columns: (auto, auto, ..(1fr,) * 7),
  size: 7.5pt,
) <models>

= What is left without stripes?

On the complete graph, the paper quotes $tau prop r^2 ln N$ at large $r$ #cited("larocca"). The even split between the signs, with
$x_(plus.minus 2) = p slash 2$, is unstable there. Let $m$ be the excess of all positive opinions over the negative ones, and $e = x_2 - x_(-2)$. To first order, the rate
equations are $dot(m) = q (e - p m)$ and $dot(e) = (p slash 2 + p q) m - e slash 2$. So an imbalance grows from $N^(-1 slash 2)$ to 1 at their positive rate $lambda$.
#together[
  The moderates that are left then decay to $1 slash N$ at the rate $p$, and the opposed extremists at the rate $q$. That gives
  $ tau approx (1 / (2 lambda) + 1 / min(p, q)) ln N, quad quad lambda^2 + (1 slash 2 + p q) lambda = p q^2, $ <linear>
]
#let growth(keep) = extent(data.tables.mean_field_growth.filter(row => keep(row.r)).map(row => row.over_linear_theory))
which tends to $r^2$ only slowly (@mean_field). The ratio of our slope of $tau$ against $ln N$ to this one runs #growth(r => r < 1) for $r < 1$, and
#growth(r => r >= 1) for $r >= 1$.
#finding("mean_field_r_exponent", "mean_field_log_law", "mean_field_threshold")[
  Our runs confirm the paper's law and its threshold at $r = 1$. So without stripes, the power of $N$ becomes a logarithm.
]

#let mixed = config.mean_field
#plot("mean_field", [#runs("mean_field") runs a point#if mixed.further_r.len() > 0 [, and #mixed.further_runs at the #mixed.further_r.len() largest $r$]. The lattice is that of @fig4 in (a), and of the article's figure on polarization in (c).])

That threshold belongs to the even split, which a finite graph leaves. So below $r = 1$ extremists take the lead sooner or later on both graphs, and
@lead compares the two by this one definition. On the lattice extremists fill the insides of domains while both signs are still strong. On the complete graph they must wait until one
sign has nearly won.
#if differs("lead_sooner") [
  We expected the lattice always to be sooner, and were wrong: at #window("lead_sooner") it takes #ours("lead_sooner") times as long. At late times, then,
  it is the complete graph that needs less persuasion.
]

#plot("lead", [$N$ = #calc.pow(config.lead.side, 2), with #runs("lead") runs a point.])

A random graph has no room for stripes either. @networks shows the model on such graphs, where a step draws an edge uniformly,
and with up to $M$ = #config.networks.extremes.last() opinions of each sign.
#finding("degree_trend", "dense_limit")[As the degree of a regular graph grows, $tau$ falls to its value on the complete graph.]

#plot("networks", [#config.networks.nodes nodes, with #runs("networks") runs a point.])
