"""What an assignment asks, and what a design may be. No Django."""
