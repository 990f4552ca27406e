"""The dashboard and the register."""
