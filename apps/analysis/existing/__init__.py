"""A standing frame against the members that NBC 205 requires for its final height."""
