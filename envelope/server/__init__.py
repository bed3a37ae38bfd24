"""Running the site: the `serve` command, static files and the health check."""
