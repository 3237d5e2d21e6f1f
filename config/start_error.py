class StartError(Exception):
    """Fairflat cannot start as it is set up. The text tells the operator what to change."""
