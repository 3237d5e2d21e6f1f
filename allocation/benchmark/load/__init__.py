"""Many owners at once, through the real web server."""
