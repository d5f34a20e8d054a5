"""Equipment lists in: grid → layout → columns → rows → duties.

`reader` runs the steps in that order, each from the module of its name. `headers`, `cells` and
`vocabulary` know the words and numbers that the steps meet.
"""
