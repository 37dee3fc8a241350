// The layout of a paper. What it says is all in `paper`, which paper.py makes.
#let paper = json(bytes(sys.inputs.paper))
#let (ink, soft, rule, accent) = ("1c2833", "566573", "d3dae1", "1f5f8b").map(rgb)
#let tones = (
  good: ("1e6b47", "e8f4ed").map(rgb),
  caution: ("855400", "fdf3df").map(rgb),
  bad: ("a12c3b", "fbebed").map(rgb),
)

#set document(title: paper.title, author: paper.organisation)
#set text(font: paper.font, size: 10.5pt, fill: ink, ligatures: false, hyphenate: false)
#set par(leading: 0.55em, spacing: 0.85em)
#set list(spacing: 0.6em)
#set page(paper: paper.size, margin: (x: 18mm, top: 18mm, bottom: 20mm), footer: context {
  set text(size: 8.5pt, fill: soft)
  let about = {
    (paper.short_title, paper.stamp.headline).join(" · ")
    if paper.is_stale { text(fill: tones.bad.first(), weight: "bold")[ · Out of date] }
    if paper.unit != "" [ · Amounts in #paper.unit]
  }
  let number = [Page #counter(page).display("1 of 1", both: true)]
  grid(columns: (1fr, auto), column-gutter: 2em, about, number)
})
#show heading: set text(size: 13pt, fill: accent)
#show heading: set block(above: 1.6em, below: 0.75em)

#let banner(said) = {
  let (strong-tone, wash) = tones.at(said.tone)
  block(width: 100%, fill: wash, stroke: (left: 3pt + strong-tone), inset: (x: 10pt, y: 8pt))[
    #text(fill: strong-tone, weight: "bold", said.headline) #said.detail
  ]
}

#let drawing(data) = layout(room => {
  let unit = room.width / data.width
  let at(mark, shape) = place(dx: mark.x * unit, dy: mark.y * unit, shape)
  set text(size: 13 * unit)
  block(width: 100%, height: data.height * unit, {
    for each in data.boxes {
      let (width, height) = each.size.map(side => side * unit)
      at(each, rect(width: width, height: height, fill: rgb(each.colour)))
    }
    if data.path.len() > 1 {
      let (first, ..rest) = data.path.map(each => (each.x * unit, each.y * unit))
      place(curve(stroke: 2 * unit + accent, curve.move(first), ..rest.map(curve.line)))
    }
    for each in data.dots {
      let dot = circle(radius: each.size.first() * unit, fill: rgb(each.colour))
      at(each, box(width: 0pt, height: 0pt, place(center + horizon, dot)))
    }
    for each in data.labels {
      // A label stands in a box as wide as the chart, so that it never wraps.
      let (side, shift) = (start: (left, 0), middle: (center, 0.5), end: (right, 1)).at(each.anchor)
      let words = align(side, text(fill: rgb(each.colour), top-edge: 0.33em, each.text))
      at((x: each.x - shift * data.width, y: each.y), box(width: room.width, words))
    }
  })
})

#let chart(data) = if data != none {
  block(breakable: false, above: 1.3em, below: 1.1em, {
    strong(data.title)
    v(-2pt)
    figure(drawing(data), alt: data.title)
  })
}

#let figures(items) = if items.len() > 0 {
  let longest = calc.max(..items.map(each => each.at(1).len()))
  let card((label, value, note)) = stack(
    spacing: 6pt,
    text(size: 9.5pt, fill: soft, label),
    text(size: calc.min(17, 215 / longest) * 1pt, weight: "bold", value),
    text(size: 9pt, fill: soft, note),
  )
  block(above: 1.3em, below: 1.3em, grid(
    columns: (1fr,) * items.len(),
    stroke: (y: 0.6pt + rule),
    inset: (y: 9pt, right: 6pt),
    ..items.map(card),
  ))
}

#let listing(data) = {
  set text(size: 9pt * data.scale, number-width: "tabular")
  set par(leading: 0.42em)
  let cell(kind, value) = if kind == "span" and value != "" {
    table.cell(fill: rgb("d5e5f1"), value)
  } else { value }
  let rows = for (at, row) in data.rows.enumerate() {
    if data.bands.len() > 0 and (at == 0 or data.bands.at(at) != data.bands.at(at - 1)) {
      let band = table.cell(colspan: row.len(), fill: rgb("eef2f6"), strong(data.bands.at(at)))
      (table.header(level: 2, band),)
    }
    data.kinds.zip(row).map(pair => cell(..pair))
  }
  set table.cell(breakable: false)
  let room = if data.rows.len() > 20 { 0.4em } else { 0.55em }
  let follows-number(x) = x > 0 and data.kinds.at(x) == "text" and data.kinds.at(x - 1) != "text"
  block(width: 100% * data.share, breakable: data.is_long, table(
    columns: data.widths.map(each => each * 1fr),
    align: (x, y) => (if data.kinds.at(x) == "text" { left } else { right })
      + (if y == 0 { bottom } else { top }),
    inset: (x, y) => (left: if follows-number(x) { 1.2em } else { 0.4em }, right: 0.4em, y: room),
    stroke: (x, y) => (bottom: if y == 0 { 0.9pt + accent } else { 0.4pt + rule }),
    table.header(..data.header.map(each => text(fill: accent, weight: "bold", each))),
    ..rows,
    ..if data.total != none {
      (table.footer(repeat: false, table.hline(stroke: 0.9pt + ink), ..data.total.map(strong)),)
    },
  ))
}

// The decision
#grid(
  columns: (1fr, auto),
  column-gutter: 1em,
  text(size: 12pt, weight: "bold", fill: accent, paper.organisation), text(fill: soft, paper.date),
)
#line(length: 100%, stroke: 1.2pt + accent)
#block(above: 1.5em, below: 1em, text(
  size: if paper.has_long_title { 16pt } else { 23pt },
  weight: "bold",
  paper.title,
))
#block(below: 1.3em, text(size: 9.5pt, fill: soft, paper.subtitle))

#{
  let tone = tones.at(paper.stamp.tone).first()
  let mark = text(fill: tone, weight: "bold", paper.stamp.headline)
  box(stroke: 1pt + tone, radius: 2pt, inset: (x: 6pt), outset: (y: 4pt), mark)
  h(8pt)
  paper.stamp.detail
}
#v(4pt)
#for alert in paper.alerts { banner(alert) }
#if sys.inputs.warning != "" {
  banner((tone: "caution", headline: "Some characters are missing.", detail: sys.inputs.warning))
}
#if paper.recommendation != "" {
  heading(if paper.stamp.tone == "good" [Decision] else [Recommendation])
  text(size: 12.5pt, paper.recommendation)
}
#figures(paper.figures)
#if paper.verdict != none { banner(paper.verdict) }
#chart(paper.chart)
#for (title, lines) in paper.points {
  block(breakable: false, above: 1.2em, {
    block(below: 0.7em, strong(title))
    list(..lines)
  })
}

#let part(section) = {
  heading(section.heading)
  if section.notes != "" { block(sticky: true, section.notes) }
  if section.lines.len() > 0 { list(..section.lines) }
  if section.facts.len() > 0 {
    set text(size: 9pt)
    v(4pt)
    grid(
      columns: (auto, 1fr),
      column-gutter: 1.5em,
      row-gutter: 0.7em,
      ..section.facts.map(((name, value)) => (text(fill: soft, name), value)).flatten(),
    )
  }
  // Below a table that may break, a chart could end up on a page without its heading.
  if not section.is_unbroken { chart(section.chart) }
  for data in section.tables { listing(data) }
  if section.rest != "" { text(size: 9pt, fill: soft, section.rest) }
  if section.is_unbroken { chart(section.chart) }
}

#for section in paper.sections {
  if section.starts_page { pagebreak(weak: true) }
  if section.is_unbroken {
    block(width: 100%, above: 2em, breakable: false, part(section))
  } else { part(section) }
}
