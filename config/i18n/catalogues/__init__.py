"""Keeping the catalogues in `config/locale` in step with the source."""
