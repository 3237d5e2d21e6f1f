"""The whole site, on a throwaway installation."""
