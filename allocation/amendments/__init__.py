"""Changes to a published result: amendments to single deals, and replacing the whole."""
