"""The worked solution's topics on moisture."""
