class Refusal(Exception):
    """A step that cannot be taken as things stand. Its text tells the user why, in her language."""
