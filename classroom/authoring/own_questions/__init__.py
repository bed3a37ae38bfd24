"""The card of the teacher's own questions on an assignment's page."""
