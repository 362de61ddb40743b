#import "values.typ": *

// `behind` gives the sizes and runs.
#let plot(name, behind, width: 100%) = [#figure(
  image("/" + name + ".pdf", width: width),
  caption: {
    show regex("_(b|s|L|max)"): it => sub(it.text.slice(1))
    [#data.captions.at(name) #behind]
  },
  placement: auto,
)#label(name)]

// Keeps a formula on the page of the words that lead to it.
#let together(body) = block(breakable: false, width: 100%, body)

#let ruled(header, rows, columns: auto, size: 8.5pt) = {
  set text(size: size)
  set par(justify: false)
  show regex("_(b|s|L|max)"): it => sub(it.text.slice(1))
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
  ([Quantity], [Claimed], [Ours], [Stat.], [Syst.], [Window], [$chi^2$], [Verdict]),
  rows.map(row => (
    row.quantity + if row.source != "paper" [~†],
    row.paper, row.ours, row.at("stat."), row.at("syst."), row.window, row.at("χ²"),
    marked(row.verdict) + if row.depends_on != "" [: #row.depends_on],
  )),
  columns: (2.1fr, 0.75fr, 1.3fr, 0.6fr, 0.6fr, 1.25fr, 1.1fr, 1.7fr),
  size: 7.5pt,
)
