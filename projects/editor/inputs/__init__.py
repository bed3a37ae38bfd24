"""The tables of inputs, one for each part of the document."""
