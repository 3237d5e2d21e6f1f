"""From a published result to signatures, the lawyer's download and the archive."""
