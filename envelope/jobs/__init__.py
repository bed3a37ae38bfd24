"""Long work in a background worker, with progress. A result is kept, and found again by its input."""
