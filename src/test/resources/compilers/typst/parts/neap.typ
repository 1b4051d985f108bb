Neap tides
Marée 潮 😀	#high-water.
