"""The page of the whole envelope."""
