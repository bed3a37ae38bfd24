"""The assembly editor: its page, and what can be typed and done there."""
