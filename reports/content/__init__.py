"""What the report says: its chapters, and the sections that they are made of."""
