#set page(paper: "a5", numbering: "1")
#set heading(numbering: "1.")
#set par(justify: true)
#let aside(body) = block(inset: 8pt, fill: luma(235), body)

#outline()

= Orchards <orchards>
Pears ripen from the inside, so growers pick them while still *hard*
and store the crates in a cool cellar until the flesh begins to yield.
// A remark that is never printed.
Apples forgive almost anything except _bruising_, which spreads overnight.

#aside[Quinces perfume a whole pantry, yet nobody eats them raw.]

- Prune during frost-free weeks of February.
- Thin the young fruit after the natural drop#footnote[Roughly midsummer.].
- Whitewash the trunks against sunscald.

The harvest grows as $y = a sqrt(t)$ until the canopy closes, as @grafting explains.

Water the trees well and wait for the spring.

#pagebreak()
#include "parts/grafting.typ"
