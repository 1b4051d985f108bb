#image("parts/chart.png")
