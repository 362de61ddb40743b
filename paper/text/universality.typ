#import "layout.typ": *
#import "references.typ": cited

== Is there one theory for every model?

The paper measures the diffusion of an interface, its width and the gap at breaking as separate facts.
#together[
  All three follow if its position $h(y, t)$ obeys the Edwards–Wilkinson equation #cited("edwards"),
  $ partial_t h = Gamma partial_y^2 h + xi, $ <smoothing>
]
The white noise $xi$ has the strength $2 d$, with the $d$ of $D_L = d slash L$. A droplet loses the area $kappa = 2 pi Gamma$ in a unit of time, which measures $Gamma$.
The root mean square width then levels off at $w = sqrt(d L slash 12 Gamma)$, and the whole curve $chevron.l W chevron.r (t, L)$ is fixed
(@universality\a). #finding("width_curve")[It matches the simulated widths, once they exceed a site or so.]

In units of $w$ and $L^2 slash Gamma$, @smoothing has no parameter. So two interfaces first touch at a mean gap $C w - b$, with a variance
$C' w^2$, where only the offset $b$ belongs to the model. Solving the equation on rings of #span(config.universality.rings) sites gives
$C$ = #ours("gap_factor") and $C'$ = #ours("variance_factor"). #finding("gap_slope", "predicted_gap")[The gaps of all our models and ratios follow that law (@universality\b).]

So $d$, $kappa$ and $b$, measured at $L approx #config.universality.side$, should predict the larger ones. The next sections derive the formulas
that do so, @stopping and @our-formula, with shares of stripes that tend to @pinson as $1 slash L$.
Over the larger sizes of all models, the root mean square residuals are #percent("predicted_tau_b_rms") for $tau_b$ and #percent("predicted_tau_rms") for $tau$, with the
noise of the runs included (@universality\c, d).

#plot("universality", [The runs are those of @fig6, @fig9, @fig11, @other_ratios and @related, with #runs("universality") short ones for each $kappa$.], width: 80%)
