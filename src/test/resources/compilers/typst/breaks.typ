One twothree #gale
