#import "values.typ": *

// Lowers the subscripts that plain text writes as in "d_max".
#let lowered(body) = {
  show regex("_(b|s|L|max)"): it => sub(it.text.slice(1))
  body
}

// `behind` gives the sizes and runs.
#let plot(name, behind, width: 100%) = [#figure(
  image("/" + name + ".pdf", width: width),
  caption: lowered[#data.captions.at(name) #behind],
  placement: auto,
)#label(name)]

// Keeps a formula on the page of the words that lead to it.
#let together(body) = block(breakable: false, width: 100%, body)

#let ruled(header, rows, columns: auto, size: 8.5pt) = {
  set text(size: size)
  set par(justify: false)
  show: lowered
  table(
    columns: if columns == auto { header.len() } else { columns },
    stroke: none,
    align: left,
    inset: (x: 3pt, y: 2.6pt),
    table.header(table.hline(), ..header.map(strong), table.hline(stroke: 0.4pt)),
    ..rows.flatten(),
    table.hline(),
  )
}

#let claims-table(rows) = ruled(
  ([Quantity], [Claimed], [Ours], [Range], [Window], [$chi^2$], [Verdict]),
  rows.map(row => (
    row.quantity,
    row.paper + if row.source != "paper" [ (#row.source)],
    row.ours, row.range, row.window, row.at("χ²"),
    marked(row.verdict) + if row.note != "" [\; #row.note],
  )),
  columns: (2.15fr, 1.15fr, 1.35fr, 1.2fr, 1.25fr, 1.3fr, 1.75fr),
  size: 7pt,
)
