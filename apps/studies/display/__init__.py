"""Results arranged for reading, once for pages, sheets and commands. Nothing here computes."""
