"""What an assignment asks, and each student's own numbers. No Django."""
