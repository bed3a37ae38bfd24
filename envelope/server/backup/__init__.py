"""Backups that either database can write and read, in this version and in later ones."""
