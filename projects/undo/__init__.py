"""Undo, redo and the page that lists a project's steps."""
