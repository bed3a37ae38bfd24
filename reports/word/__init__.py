"""The report's HTML as a Word document. It goes by tags and a few classes, and knows nothing of what a section says."""
