// Every measured number, and every wording that depends on one, comes through these functions.
#let data = json("/data.json")
#let config = data.config
#let extended = "extensions" in data.parts
#let replicated = data.parts.replication.claims
#let claims = data.parts.values().map(part => part.claims).join()
#let alternatives = data.parts.values().map(part => part.alternatives).join()

#let definitions(id) = alternatives.filter(row => row.id == id and row.choice != "")
// The two row-by-row definitions of the gap, as in `ours("gap_exponent" + gap-a)`.
#let gap-a = "|gap A (added later)"
#let gap-b = "|gap B (added later)"
#let claim(id) = claims.find(row => row.id == id)
#let fit(id) = data.fits.at(
  id,
  default: (value: none, value_text: "n/a", window: none, p_value: none, goodness: ""),
)
#let is-curved(id) = fit(id).p_value != none and fit(id).p_value < data.rejected_below
// A value with its error. A dagger marks a fit that its χ² rejects.
#let ours(id) = box[#fit(id).value_text#if is-curved(id) [†]]
#let window(id) = if fit(id).window == none [no data] else { fit(id).window }
#let rounded(number, digits: 0) = if number == none [n/a] else {
  let (whole, ..decimals) = str(calc.round(number, digits: digits)).split(".")
  let given = decimals.at(0, default: "")
  if digits <= 0 { whole } else { whole + "." + given + "0" * (digits - given.len()) }
}
#let percent(id, digits: 1) = if fit(id).value == none [n/a] else [#rounded(100 * fit(id).value, digits: digits)%]
#let misfit(id) = if fit(id).goodness == "" [too few points for a $chi^2$] else [$chi^2$ = #fit(id).goodness]
#let exceeds(id, level) = fit(id).value != none and fit(id).value > level

// The definition that comes nearest to the claimed value, among those that change only this choice.
#let nearest(id, choice) = {
  let rows = definitions(id).filter(row => row.choice == choice and row.value != none)
  if rows.len() == 0 { return id + "|none" }
  id + "|" + rows.sorted(key: row => calc.abs(row.value - row.claimed)).first().variant
}
#let value(id, digits: 3) = [#rounded(fit(id).value, digits: digits)#if is-curved(id) [†]]

// "from 0.4 to 0.5": the least and the greatest of some numbers.
#let extent(numbers, digits: 2) = {
  let known = numbers.filter(number => number != none)
  if known.len() == 0 [over no known range] else [from #rounded(calc.min(..known), digits: digits) to #rounded(calc.max(..known), digits: digits)]
}
// "3%": the largest distance of one column over another from 1, from a size on.
#let within(table, over, under, from) = {
  let rows = data.tables.at(table).filter(row => row.side >= from and row.at(over, default: none) != none)
  let distances = rows.map(row => calc.abs(row.at(over) / row.at(under) - 1))
  if rows.len() == 0 [n/a] else [#calc.ceil(100 * calc.max(..distances))%]
}
// The root mean square distance of some ratios from 1, as "1.2%".
#let residual(ratios) = {
  let known = ratios.filter(ratio => ratio != none)
  let squares = known.map(ratio => calc.pow(ratio - 1, 2))
  if known.len() == 0 [n/a] else [#rounded(100 * calc.sqrt(squares.sum() / known.len()), digits: 1)%]
}

#let colours = (reproduced: rgb("#02734f"), close: rgb("#8a5a00"), differs: rgb("#b03a00"), inconclusive: luma(90))
#let marked(verdict) = text(fill: colours.at(verdict), emph(verdict))
#let verdict(id) = if claim(id) == none { "inconclusive" } else { claim(id).verdict }
#let agree(..ids) = ids.pos().all(id => verdict(id) in ("reproduced", "close"))
#let differs(id) = verdict(id) == "differs"

// An answer in words, which stands only if these claims are reproduced or close.
#let finding(..ids, answer) = if agree(..ids) { answer } else [This run does not confirm all of that\; the table of claims has its values.]

// "1.70 ± 0.01 (paper: 1.64, differs)"
#let judged(id) = {
  let row = claim(id)
  if row == none { return [not measured] }
  let source = if row.source == "paper" [paper] else [expected]
  [#ours(id) (#source: #box(row.paper), #marked(row.verdict))]
}

#let listed(values) = values.map(value => [#value]).join(", ", last: " and ")
#let having(verdict, rows) = rows.filter(row => row.verdict == verdict)
#let tally(rows) = listed(colours.keys().map(verdict => [#marked(verdict) for #having(verdict, rows).len()]))

// The chain of the paper's argument: two types of run, stripes, diffusion, and rods.
#let _links = ("nu_1", "nu_2", "type2_fraction", "tau2_over_tau_b", "diffusion_d", "approximation_III")
#let outcome = if _links.any(differs) { "fails" } else if (
  agree("diffusion_d", "approximation_III") and 2 * replicated.filter(row => agree(row.id)).len() > replicated.len()
) { "succeeds" } else { "is undecided" }

#let reproduced-by(id, choice) = definitions(id).any(row => row.choice == choice and row.verdict == "reproduced")
#let small-sizes-give-nu = verdict("nu") != "reproduced" and reproduced-by("nu", "window")
#let gap-is-recovered = verdict("gap_exponent") != "reproduced" and reproduced-by("gap_exponent", "definition of the gap")

#let runs(section, key: "runs") = {
  let own = config.at(section).at(key, default: none)
  if own == none { config.runs } else { own }
}
#let span(values) = if values.len() > 3 [#values.first() to #values.last()] else { listed(values) }
#let sample(section, key: "runs") = [$L$ = #span(config.at(section).sides), with #runs(section, key: key) runs each]
