"""A whole assembly in words: its title, its checks, its conclusion and its worked solution."""
