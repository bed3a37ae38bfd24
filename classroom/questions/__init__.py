"""Answers that the teacher marks: a student's photographed pages, and the form that marks them."""
