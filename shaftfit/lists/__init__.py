"""Equipment lists in: grid → layout → columns → rows → duties.

`reader` runs the steps in that order, each from the module of its name. `headers` and `cells` read
one header and one cell, with the synonyms in `vocabulary`.
"""
