#import "layout.typ": *
#import "references.typ": cited

== From one equation to the consensus time

*The width.* The paper measures the diffusion of an interface, its width and the gap at breaking as separate facts.
#together[
  All three follow from the Edwards–Wilkinson equation #cited("edwards") for its position $h(y, t)$ in row $y$,
  $ partial_t h = Gamma partial_y^2 h + xi. $ <smoothing>
]
The white noise $xi$ has the strength $2 d$, so that the mean position diffuses with $D_L = d slash L$. An edge moves at $Gamma$ times its
curvature, which adds up to $2 pi$ round any droplet. So every droplet loses the area $kappa = 2 pi Gamma$ in a unit of time, and that
measures $Gamma$. The whole curve $chevron.l W chevron.r (t, L)$ is then fixed, and the root mean square width levels off at
$w = sqrt(d L slash 12 Gamma)$.

*The gap.* In units of $w$ and $L^2 slash Gamma$, @smoothing has no parameter. So two interfaces first touch at a mean gap $C w - b$, with a
variance $s^2 = C' w^2$. Only the offset $b$, which comes from the thickness of an interface, belongs to the model. We solve the
equation on rings of #span(config.universality.rings) sites, and find $C$ = #ours("gap_factor") and $C'$ = #ours("variance_factor").

*The breaking time.* Far from contact, the squared change of a stripe's width grows on average as $4 D_L t$.
#together[
  By the optional stopping theorem, two equal stripes on a torus of $L$ rows and $X$ columns therefore break after the mean time
  $ T(X) = L ((X slash 2 - g)^2 + s^2) / (4 d), $ <stopping>
]
and $tau_b = T(L)$. Interfaces attract each other just before they touch, so $g$ is an _effective gap_: $C w$ less a slightly different
offset. We find it by solving @stopping for $g$ on one small torus.

*The consensus time.* Stripes are _born_ when domains reach the size of the lattice. A run without stripes then holds a droplet. The time up to
birth and that left to the droplet add up to $c N$, on average over all runs. Straight stripes have interfaces of length $ell = L$ on a
torus of width $X = L$. Diagonal ones have $ell = sqrt(2) L$ and $X = L slash sqrt(2)$, and we assume that they move alike.
#together[
  A stripe that is born with the width $(1 slash 2 + u) X$ has less far to go, so
  $ tau = c N + sum f (T(X) - (chevron.l u^2 chevron.r X^2 ell) / (4 d) + (g ell) / kappa), $
]
with $ell$ in place of $L$ in $T$ and $g$. The sum is over the two kinds of stripes, and $f$ is the share of runs with that kind. The last term is the time in which the broken stripe
shrinks away. We take $c$ and $chevron.l u^2 chevron.r$ to be the same at all sizes, and $f$ to approach its limit (@shares) as $1 slash L$.

#plot("universality", [The runs are those of @fig6, @fig9, @fig11 and the supplement, with #runs("universality") short ones for each $kappa$.])

== Does it predict?

#let tested(table, column) = table.filter(row => row.is_test and row.at(column) != none)
#let breaking = tested(data.tables.universality_breaking, "tau_b_ratio")
#let consensus = tested(data.tables.universality_consensus, "tau_ratio")
#let too-long = breaking.filter(row => row.tau_b_ratio > 1)
We test the theory on the paper's model at #config.other_ratios.r.len() values of $r$, and on the related models of the supplement. For each we measure
$d$, and take $kappa$, $b$ and the stripes at birth from one lattice, of $L approx #config.universality.side$.
#finding("width_curve", "gap_slope", "predicted_gap")[
  The equation matches the widths once they exceed a site or so, and the gaps of all models fall on one line (@universality\a, b).
]
Their slope against $w$ is #ours("gap_slope") times $C$.

On the larger lattices, the predictions miss $tau_b$ by #percent("predicted_tau_b_rms") and $tau$ by #percent("predicted_tau_rms") in root mean square
(@universality\c, d). That includes the noise of the direct runs, which is #residual(breaking.map(row => 1 + row.tau_b_error / row.tau_b)) and
#residual(consensus.map(row => 1 + row.tau_error / row.tau)).
#if breaking.len() > 0 [
  #let bias = breaking.map(row => row.tau_b_ratio - 1).sum() / breaking.len()
  The predicted $tau_b$ is too long at #too-long.len() of #breaking.len() points, and on average too #if bias > 0 [long] else [short] by
  #rounded(100 * calc.abs(bias), digits: 1)%#if calc.abs(bias) > fit("predicted_tau_b_rms").value / 2 [, so much of its error is a bias].
]
The theory leaves out that $b$ drifts with $L$, that $Gamma$ depends on the direction, and how diagonal stripes really move.
The command `opinion2d predict` makes these measurements for any rule with two equal sides. It checks the result against direct runs on one small
lattice, and refuses where they disagree.
