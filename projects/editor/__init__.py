"""What can be typed and done in the assembly editor."""
