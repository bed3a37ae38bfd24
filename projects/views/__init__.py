"""One module for each page and what it posts to."""
