"""The limits a project is checked against: own sets, their file, and the one that the site offers."""
