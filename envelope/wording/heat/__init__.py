"""Heat in words: the check on U, the figures of layers, and the results that have no limit."""
