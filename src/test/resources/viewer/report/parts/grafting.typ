= Grafting <grafting>
A scion cut in winter sleeps in damp sand until sap rises in the rootstock. Then both are sliced at matching angles, pressed together so that the green layers touch, bound tightly with raffia and sealed with warm wax; within six weeks the buds swell, and by August the binding must be slit before it strangles the thickening union.

#table(
  columns: 2,
  [Dwarfing], [Three metres],
  [Vigorous], [Taller than the farmhouse],
)

Crème brûlée suits the surplus, and efficient officials affirm it.

Water the trees well and wait for the spring.

Patience completes whatever knives cannot.
