from envelope.accounts.rate_limits import RateLimit

# Started, copied or opened from a file.
NEW_PROJECTS = RateLimit("projects", most=1200, minutes=10)
