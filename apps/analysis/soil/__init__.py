"""Bearing capacity from a borehole log. docs/studies.md gives each method and its source."""
