from tests.system.conftest import environment

__all__ = ["environment"]
