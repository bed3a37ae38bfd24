"""The limits a project is checked against, and the own sets a user keeps."""
