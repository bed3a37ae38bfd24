"""A project's Report page: the style, the chapters, the job and the designer's own words, beside the printed pages."""
