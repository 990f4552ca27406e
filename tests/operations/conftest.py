from tests.system.conftest import environment, serve

__all__ = ["environment", "serve"]
