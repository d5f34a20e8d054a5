"""Equipment lists in: grid → layout → columns → rows → duties.

`reader` runs the steps in that order, each from the module of its name. `headers` reads one header
and `values` the cells, with the synonyms in `vocabulary`. `shapes` turns a form or records into
such a table. `answers` and `offers` read the two other kinds of file that users bring back.
"""
