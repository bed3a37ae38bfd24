"""A teacher's pages for the whole year: topics and weights, the grade scale, and the copy for next year."""
