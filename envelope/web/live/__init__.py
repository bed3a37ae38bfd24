"""Forms that save as they are typed in: each input names a path in a JSON document."""
