"""The chance of each damage state, from a capacity curve. A screening: it approves nothing."""
