// The functions with which the generated sources draw snippets. They run in Typst 0.11 and later.

#let kept = <preview-nvim-kept>
#let measures = <preview-nvim-measures>
#let sequence = [a *b*].func()
#let styled = text(red)[a].func()
#let state-update = state("preview-nvim").update(0).func()
#let counter-update = counter("preview-nvim").step().func()

// Counters are set to this number, which a show rule prints as a question mark.
#let unknown = 739140

#let no-marginals = (header: [], footer: [], background: none, foreground: none, numbering: none)

// Typst 0.11 makes a page even for an invisible element. The document's header and footer must not
// run on such a page, since they may fail without the rest of the document.
#let bare(it) = {
  set page(..no-marginals)
  it
}

// Keeps an update of a state or a counter.
#let update(it) = if type(it) == content { bare[#context it#kept] }

// Reduces a template's result to the snippets, the rules around them, and the updates of states.
// It uses no recursion, since a template's rules can nest deeper than Typst lets calls nest.
#let prune(whole) = {
  let todo = (whole,)
  let made = ((),)
  let found = false
  // The inner loop lifts Typst's limit on the rounds of a while loop.
  while todo.len() > 0 {
    for _ in range(200) {
      if todo.len() == 0 { break }
      let it = todo.pop()
      if type(it) == function {
        let parts = made.pop()
        if parts.len() > 0 { made.last().push(it(parts.join())) }
      } else if type(it) != content {
        continue
      } else if it.at("label", default: none) == kept {
        found = true
        made.last().push(it)
      } else if it.func() == state-update {
        made.last().push(bare(it))
      } else if it.func() == styled {
        made.push(())
        todo += (body => styled(body, it.styles), it.child)
      } else if it.func() == columns {
        made.push(())
        let gutter = if it.has("gutter") { (gutter: it.gutter) } else { (:) }
        let count = it.at("count", default: 2)
        todo += (body => { set page(columns: count); set columns(..gutter); body }, it.body)
      } else if it.has("children") {
        todo += it.children.rev()
      } else {
        todo.push(it.at("body", default: it.at("child", default: none)))
      }
    }
  }
  // A template that hides its body in a context expression is kept whole.
  if found { made.first().join() } else { bare[#context whole#kept] }
}

#let resolve(size, whole) = {
  let both = size + 0% + 0pt
  both.length.to-absolute() + both.ratio * whole
}

// Returns the size of the page without its margins. A side that fits its content is auto.
#let text-area() = {
  let sides = (page.width, page.height).map(it => if it == auto { it } else { it.to-absolute() })
  let (width, height) = if page.flipped { sides.rev() } else { sides }
  let fixed = sides.filter(it => it != auto)
  let usual = 2.5 / 21 * if fixed == () { 210mm } else { calc.min(..fixed) }
  let margin(whole, ..names) = {
    let size = page.margin
    if type(size) == dictionary {
      let name = (..names.pos(), "rest").find(name => name in size)
      size = if name == none { auto } else { size.at(name) }
    }
    if size in (auto, none) { usual } else { resolve(size, whole) }
  }
  if width != auto {
    width -= margin(width, "left", "inside", "x") + margin(width, "right", "outside", "x")
  }
  if height != auto {
    height -= margin(height, "top", "y") + margin(height, "bottom", "y")
  }
  (width, height)
}

// Leaves out what only the whole document can tell: numbers, and the targets of references.
#let detached(body) = {
  show regex(str(unknown).slice(0, -1) + "[0-9]([.-][0-9]+)*"): "?"
  show math.equation: set math.equation(numbering: none)
  show heading: set heading(numbering: none)
  // The negative space takes back the space before the number.
  show figure: set figure(numbering: (..) => h(-0.25em)) if figure.numbering != none
  set footnote(numbering: (..) => "*")
  show ref: it => text("@" + str(it.target))
  show cite: it => text("@" + str(it.key))
  show link: it => if type(it.dest) == label { it.body } else { it }
  show footnote: it => if type(it.body) == label { super("*") } else { it }
  show pagebreak: none
  body
}

#let is-light(paint) = type(paint) == color and luma(paint).components().first() > 70%

#let plain = (inset: 0pt, outset: 0pt, fill: none, stroke: none)

// Draws a snippet on a page of its own. `shape` is "inline", "display", "block", or "page" for a
// block whose heights are percentages. `make` is called in a context expression, since Typst
// reports the errors of all such expressions, and not only the first.
#let snippet(id, shape, make) = bare[#context {
  let content = [#make()]
  let body = detached(content)
  let size = text.size
  let (width, height) = text-area()
  if width != auto and page.columns > 1 and content.at("scope", default: none) != "parent" {
    width = (width - (page.columns - 1) * resolve(columns.gutter, width)) / page.columns
  }
  let margin = (x: size, y: size)
  let baseline = 0pt
  set text(fill: black) if page.fill not in (none, auto) and is-light(text.fill)
  if shape == "inline" {
    // A strut that is higher than the formula fixes the distance of the baseline from the top.
    let flush(it) = { set par(leading: 0pt, first-line-indent: 0pt, hanging-indent: 0pt); it }
    let strut = measure(flush(body)).height + size
    baseline = margin.y + strut
    body = flush(box(width: 0pt, height: strut, baseline: 0pt, ..plain) + body)
    width = auto
  } else if shape == "display" and width != auto {
    width = calc.max(width, calc.min(measure(body).width, 5000pt))
  } else {
    // A drawing may be wider than the text.
    margin.x = 108pt
  }
  let start = label("preview-nvim-start-" + str(id))
  let end = label("preview-nvim-end-" + str(id))
  let inside(kind) = query(selector(kind).after(start).before(end))
  page(
    ..no-marginals, fill: none, margin: margin, columns: 1, flipped: false,
    width: if width == auto { auto } else { width + 2 * margin.x }, height: auto,
    {
      context {
        let own = inside(counter-update).map(it => it.key).filter(it => type(it) == str)
        let figures = (image, table, raw, ..inside(figure).map(it => it.kind))
        for key in (math.equation, figure, ..own, ..figures.map(it => figure.where(kind: it))) {
          counter(key).update(unknown)
        }
        counter(heading).update((unknown,) * 3)
        let uses-state = int(inside(state-update).len() > 0)
        [#metadata((id, int(size.pt() * 1000), int(baseline.pt() * 1000), uses-state))#measures]
      }
      [#metadata(none)#start]
      block(
        width: if width == auto { auto } else { 100% },
        height: if shape == "page" { height } else { auto },
        above: 0pt, below: 0pt, clip: false, ..plain, body,
      )
      [#metadata(none)#end]
    },
  )
}#kept]

// Reports each snippet's page and measures as the address of a link, which the host can read from
// the PDF. It must be called where none of the document's rules is in force. It is no call of
// `page`, after which Typst 0.11 would add a page with the document's header.
#let report() = square(size: 1pt) + context for it in query(measures) {
  let numbers = (it.location().page(), ..it.value).map(str).join(",")
  place(link("preview-snippet:" + numbers, square(size: 1pt)))
}
