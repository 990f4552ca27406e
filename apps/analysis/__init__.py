"""Earthquake, wind, soil and fragility, as plain functions."""
