"""Running the site: the `serve` command, static files, the health check and backups."""
