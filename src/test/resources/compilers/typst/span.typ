Calm **

#let span = (
  1,
  2,
) + "é"
