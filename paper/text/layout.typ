#import "values.typ": *

// Lowers the subscripts that plain text writes as in "d_max".
#let lowered(body) = {
  show regex("_(b|s|L|max)"): it => sub(it.text.slice(1))
  body
}

// The look of both documents. The text is 7 inches wide, as the figures are, so that their
// lettering is printed at its own size.
#let _document(title, columns, prefix, body) = {
  set document(title: title, author: config.article.author, date: none)
  set page(paper: "a4", margin: (x: (21cm - 7in) / 2, y: 1.6cm), numbering: "1", columns: columns)
  set text(size: 9.5pt, lang: "en", region: "gb")
  set par(justify: true, leading: 0.55em, spacing: 0.85em)
  // These are functions, since a reference would drop the prefix of a pattern.
  set heading(numbering: (..numbers) => prefix + numbering("1.1", ..numbers))
  set figure(numbering: number => prefix + str(number), gap: 0.4em)
  set math.equation(numbering: number => "(" + prefix + str(number) + ")", supplement: "Eq.")
  set place(clearance: 1.3em)
  show heading.where(level: 1): set text(size: 11.5pt)
  show heading.where(level: 2): set text(size: 10pt)
  show raw: set text(size: 7.5pt)
  show figure.caption: set text(size: 8.5pt)
  show figure.caption: set align(left)
  show figure.where(kind: table): set figure.caption(position: top)
  show figure.where(kind: table): set block(breakable: true)
  place(top, scope: "parent", float: true, clearance: 1.8em, {
    text(size: 19pt, weight: "bold", title)
    if config.article.author != "" { block(config.article.author) }
    if data.warning != "" {
      block(width: 100%, inset: 9pt, stroke: 1.2pt + colours.differs, text(fill: colours.differs)[
        *#data.warning.* This build only tries out the workflow.
      ])
    }
  })
  body
}
#let _title = "[Re] Opinion dynamics in two dimensions"
#let article(body) = _document(_title, 2, "", body)

// Figures 1 to 11 are in the article, and @fig6 names one of them there.
#let supplement(body) = {
  show ref: it => {
    let found = str(it.target).match(regex("^fig([0-9]+)$"))
    if found == none { it } else [the article's Figure #found.captures.first()]
  }
  _document(_title + ": supplement", 1, "S", body)
}

// `behind` gives the sizes and runs.
#let plot(name, behind) = [#figure(
  image("/" + name + ".pdf", width: 7in),
  caption: lowered[#data.captions.at(name) #behind],
  placement: auto,
  scope: "parent",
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
    inset: (x: 3pt, y: 2.3pt),
    table.header(table.hline(), ..header.map(strong), table.hline(stroke: 0.4pt)),
    ..rows.flatten(),
    table.hline(),
  )
}

// A table that floats across both columns. `options` are those of `ruled`.
#let wide-table(caption, header, rows, ..options) = figure(
  ruled(header, rows, ..options), kind: table, caption: caption, placement: auto, scope: "parent",
)

#let _verdict(row) = {
  marked(row.verdict)
  if row.depends_on != "" [#if row.verdict == "close" [, only by:] else [\; needs] #row.depends_on]
}
#let claims-table(rows) = ruled(
  ([Quantity], [Claimed], [Ours], [Range], [Window], [$chi^2$], [Limit], [Verdict]),
  rows.map(row => (
    row.quantity,
    row.paper + if row.source != "paper" [ (#row.source)],
    row.ours + if is-curved(row.id) [†], row.range, row.window.replace("worst at", "at"), row.at("χ²").split(",").first(),
    if row.limit != none [#row.limit], _verdict(row),
  )),
  columns: (1.3fr, auto, auto, auto, auto, auto, auto, 1fr),
  size: 7.5pt,
)
