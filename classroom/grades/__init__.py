"""From marks to a grade. Its callers decide which marks may be seen."""
