#set page(width: 16cm, height: 9cm, margin: 1.5cm, columns: 2)
#set text(hyphenate: false)
= Orchards
Growers prune their apple trees
while frost still whitens grass,
cutting crossed branches away.#footnote[Sharp blades leave cleaner wounds.]
Blossom follows during April
and bees arrive promptly.#footnote[Hives travel by lorry
from distant heather moors
whenever farmers telephone.]
Petals then litter every path.

#figure(
  rect(),
  placement: bottom,
  caption: [Espaliers trained flat
    against southern brickwork],
)

#figure(
  placement: top,
  scope: "parent",
  table(
    columns: 2,
    [Russet], [nutty flavour],
    [Bramley], [cooks fluffy],
  ),
)

Thinning removes surplus fruitlets
so that survivors swell properly.
Wasps discover windfalls
before anybody else does.

Pickers climb tapering ladders
carrying canvas buckets,
twisting each stalk gently.

#page(flipped: true, columns: 1)[
  Sideways prose describes piers,
  jetties and slipways beside
  the northern anchorage.

  #rotate(-90deg, reflow: true)[Vertical signpost lettering]

  #scale(150%, reflow: true)[Enormous painted notice]
]

Final upright sentence.
