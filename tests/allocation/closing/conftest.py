from tests.allocation.amendments.conftest import project, publication

__all__ = ["project", "publication"]
