"""Fuzzing of our own parsers. Every input must give a finite result or a clear refusal, and quickly."""
