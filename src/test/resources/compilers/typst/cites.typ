#bibliography("broken.bib")
