"""A junction in words, and what each template is called."""
