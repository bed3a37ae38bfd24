"""Issued reports: each is frozen with its project, and can be compared with it or brought back."""
