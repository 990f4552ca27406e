"""One module for each tag of the OpenAPI document: its routes, and what they take and give."""
