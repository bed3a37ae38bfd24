"""An edition in words: its name, its levels and limits, and who set them."""
