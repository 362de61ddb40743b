#import "layout.typ": *
#import "references.typ": cited

#place.flush()
= Extensions: one theory for every model

The paper measures the diffusion of an interface, its width and the gap at breaking as separate facts.
#together[
  All three follow if its position $h(y, t)$ obeys the Edwards–Wilkinson equation #cited("edwards"),
  $ partial_t h = Gamma partial_y^2 h + eta, quad chevron.l eta eta' chevron.r = 2 d delta(y - y') delta(t - t'). $ <smoothing>
]
Here $d$ is the constant of $D_L = d slash L$. A droplet loses the area $kappa = 2 pi Gamma$ in a unit of time, which measures $Gamma$.
The root mean square width then levels off at $w = sqrt(d L slash 12 Gamma)$, and the whole curve $chevron.l W chevron.r (t, L)$ is fixed
(@universality\a). Over the simulated width it is #judged("width_curve"), for #window("width_curve").

In units of $w$ and $L^2 slash Gamma$, @smoothing has no parameter. So two interfaces first touch at a mean gap $C w - b$, with a variance
$C' w^2$, where only the offset $b$ belongs to the model. Solving the equation on rings of #span(config.universality.rings) sites gives
$C$ = #ours("gap_factor") and $C'$ = #ours("variance_factor"). Across all models and ratios, the slope of the simulated gap against $w$,
over $C$, is #judged("gap_slope") (@universality\b).

An offset from $sqrt(L)$ looks like a power above $1 slash 2$. The paper's model has $b$ = #ours("gap_offset"), and over
#window("gap_exponent_predicted") the law $C w - b$ has the apparent exponent #ours("gap_exponent_predicted"). This less the
exponent of the simulated gap is #judged("gap_exponent_left").
Such an exponent is a local slope. It depends on where one puts the edge of a stripe, and tends to $1 slash 2$.
#if verdict("gap_exponent_left") in ("close", "differs") [
  A constant offset does not give all of it, since $b$ itself still drifts on the smallest lattices.
]

We measure $d$, $kappa$ and $b$ for each model and ratio (@inputs), and predict the larger lattices by @stopping and @our-formula. The shares of stripes go
from their measured values to those of @pinson as $1 slash L$. Predicted over simulated, $tau_b$ is #judged("predicted_tau_b"),
#window("predicted_tau_b"), and $tau$ is #judged("predicted_tau"), #window("predicted_tau") (@universality\c, d). The root mean square
residuals are #percent("predicted_tau_b_rms") and #percent("predicted_tau_rms"), with the noise of the runs included.

#plot("universality", [The runs are those of @fig6, @fig9, @fig11, @other_ratios and @related, with #runs("universality") short ones for each $kappa$.], width: 96%)
#figure(
  ruled(
    ([Model], [$L$], [$d$], [$kappa$], [$b$], [$b$ of the effective gap]),
    data.tables.universality_inputs.map(row => (
      row.model, str(row.side), row.d_text, row.shrinking_text, row.offset_text, row.effective_offset_text,
    )),
  ),
  kind: table,
  caption: [All that the theory needs to give $tau_b$ at any size, and the side at which $kappa$ and $b$ were measured.],
) <inputs>
