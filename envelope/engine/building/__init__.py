"""The heat transfer of a whole building's envelope, its mean U and its class."""
