"""The worked solution's topics on heat."""
