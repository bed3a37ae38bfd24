"""A teacher's formula over a variant's values. It is parsed to a tree and walked; nothing is ever run as code."""
