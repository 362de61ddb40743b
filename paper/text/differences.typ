#import "layout.typ": *

// A claim that is not reproduced, with the words on its cause.
#let row(id, name, cause, digits: 3) = if verdict(id) == "reproduced" { () } else {
  ((name, claim(id).paper, value(id, digits: digits), marked(verdict(id)), cause),)
}
#let group(name, ..rows) = {
  let shown = rows.pos().join()
  if shown.len() == 0 { () } else { (table.cell(colspan: 5, inset: (top: 4pt), strong(emph(name))),) + shown }
}
#let worst(id) = [That is at $L$ = #claim(id).window.split(" ").last().]
#let by-window(id) = [#window(nearest(id, "window")) gives #value(nearest(id, "window")).]

#let reaches = data.tables.fig11_gaps.filter(row => row.quantity == "both sides, at breaking" and row.side >= 20 and row.distance != none)

#wide-table(
  [The claims that are not reproduced, by cause. Claims that need more runs are left out. † marks a fit that its $chi^2$ rejects.],
  ([Quantity], [Paper], [Ours], [Verdict], [Cause, or what gives the paper's value]),
  group(
    [A real difference],
    row("type2_trend", [Trend of the share of slow runs], [It is #claim("type2_trend").range under our four ways to sort runs. The paper has $10^3$ runs a size.]),
  ) + group(
    [A matter of range or definition],
    row("nu", [Exponent $nu$ of $tau(N)$], [#by-window("nu") The paper's sizes are unknown.]),
    row("nu_large_r", [The same at the largest $r$], [The paper measured 1.64 at $r = 1 slash 3$, and only borrows it here.]),
    row("gap_exponent", [Exponent of the gap], [Gap A gives #value("gap_exponent" + gap-a), and gap B #value("gap_exponent" + gap-b).]),
    row("dmax_exponent", [Exponent of the reach], [The paper fits none, and draws the gap's line. $2 d_max slash L^0.525$ runs #extent(reaches.map(row => row.distance / calc.pow(row.side, 0.525))).]),
    row("approximation_II", [Approximation II over $tau_b$], [#worst("approximation_II") With gap A the worst ratio is #value("approximation_II" + gap-a, digits: 2).], digits: 2),
    row("tau_formula", [Formula for $tau$ over $tau$], [#worst("tau_formula") From $L = 30$ on it agrees within #within("fig7_times", "paper_formula", "tau", 30).], digits: 2),
    row("coarsening_exponent", [Decay exponent of $rho$], by-window("coarsening_exponent")),
    row("moderates_exponent", [The same of the moderates], by-window("moderates_exponent")),
    row("growth_beta", [Growth exponent $beta$], by-window("growth_beta")),
    row("diagonal_fraction", [Share of diagonal stripes], [The paper names no size. The mean over sizes is #rounded(fit("diagonal_fraction|mean over sizes").value, digits: 3).]),
    row("small_r_law", [$tau r slash ln N$ at small $r$], [With Euler's constant, which large $N$ would hide, it is #value("small_r_law|τ p/(ln N + γ)", digits: 2).], digits: 2),
    row("polarization_threshold", [Threshold of $r$], [The paper names no time. At $t = 10$ it is #value(if config.polarization.time == 10 { "polarization_threshold" } else { "polarization_threshold|t = 10" }).]),
  ) + group(
    [A slip of wording, or a rounding],
    row("most_moderates", [Largest share of moderates], [Extremists are said to lead “for all times”. They do from $t$ = #rounded(fit("moderates_lead_until").value) on.], digits: 2),
    row("tau2_over_tau1_10000", [$tau_2 slash tau_1$ at $N = 10^4$], [The paper gives only the order of magnitude.], digits: 0),
  ),
  columns: (auto, auto, auto, auto, 1fr),
  size: 8pt,
) <differences>
