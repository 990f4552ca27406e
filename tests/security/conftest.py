from tests.system.conftest import browser, environment, serve

__all__ = ["browser", "environment", "serve"]
