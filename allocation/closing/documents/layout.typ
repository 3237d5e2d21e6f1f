// Lays out the parts that pdf.py sends. All text arrives as data, so none of it is read as markup.
#let input = json(bytes(sys.inputs.document))
#let muted = luma(80)
#set document(title: input.title)
#show heading.where(level: 1): set text(size: 16pt)
#show heading: set block(above: 1.5em, below: .8em)
// In ids and fingerprints, a zero must not pass for the letter O.
#show regex("\\b[A-Z]+[0-9]+\\b"): set text(slashed-zero: true)
#show regex("[0-9a-f]{64}"): set text(font: "DejaVu Sans Mono", size: 8pt)

#let draw(item) = {
  if item.kind == "heading" {
    heading(level: item.level, item.text)
  } else if item.kind == "paragraph" {
    par(item.text)
  } else if item.kind == "facts" {
    table(
      columns: (1fr, 2.4fr), stroke: none, inset: (x: 0pt, y: 3pt), column-gutter: 10pt,
      ..item.rows.map(((name, value)) => (text(fill: muted, name), value)).flatten(),
    )
  } else if item.kind == "table" {
    set text(size: 9pt)
    table(
      columns: item.widths.map(width => width * 1fr),
      // Digits run from left to right in every script, so amounts line up on the right.
      align: item.amounts.map(is-amount => if is-amount { right } else { start }),
      stroke: (x, y) => (bottom: if y == 0 { .8pt } else { .3pt + luma(170) }),
      inset: 4.5pt,
      table.header(..item.header.map(strong)),
      ..item.rows.flatten(),
    )
  } else if item.kind == "signature" {
    block(breakable: false, above: 36pt, grid(
      columns: item.labels.map(_ => 1fr), column-gutter: 14pt,
      ..item.labels.map(name => block(
        width: 100%, stroke: (top: .6pt), inset: (top: 4pt), text(size: 8pt, fill: muted, name),
      )),
    ))
  }
}

#for part in input.parts {
  set text(font: "Rubik", size: 10pt, lang: part.language, dir: if part.rtl { rtl } else { ltr })
  set page(paper: "a4", flipped: part.wide, margin: 18mm, footer: text(size: 8pt, fill: muted, grid(
    columns: (1fr, auto), column-gutter: 10pt, part.footer,
    context text(dir: ltr, counter(page).display()),
  )))
  if not part.wide { counter(page).update(1) }
  for item in part.blocks { draw(item) }
}
