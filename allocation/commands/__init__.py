"""The commands that work on files alone: `allocate` and `experiment`."""
