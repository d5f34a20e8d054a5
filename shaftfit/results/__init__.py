"""The typed results. Their attributes are the keys of the JSON that the commands print."""
