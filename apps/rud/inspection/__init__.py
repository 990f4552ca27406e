"""What an inspector should find on site, and how what was found compares."""
