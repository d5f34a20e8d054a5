"""Equipment lists in: grid → layout → columns → rows → duties."""
