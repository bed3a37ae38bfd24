"""Materials from a table: what it holds, what importing it would change, and the pages for both."""
