"""Forms for the pages of their own, and for optional steps of an application."""
