"""Guests, accounts and who owns a request."""
