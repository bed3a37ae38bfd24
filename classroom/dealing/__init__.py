"""Each student's own numbers, and whether they are fair to set."""
