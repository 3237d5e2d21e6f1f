"""What the review knows of a run beyond its analyses: who did what, and who stated what."""
