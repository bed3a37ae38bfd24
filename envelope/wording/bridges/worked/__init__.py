"""The worked solution's steps for profiles, fixings and fields."""
