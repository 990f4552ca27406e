"""Soil reports and existing buildings: their pages, routes and commands."""
