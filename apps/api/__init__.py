"""The signed-in REST API, over the same services as the pages."""
