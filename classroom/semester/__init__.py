"""A semester project: a whole project of the student's own, handed in, corrected and marked."""
