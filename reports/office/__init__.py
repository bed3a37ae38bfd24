"""The office’s profile, which heads the reports of all of a user’s projects."""
