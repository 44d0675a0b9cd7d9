"""Running the site: health, deployment checks, backups."""
