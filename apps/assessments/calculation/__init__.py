"""A frozen analysis set out line by line. Every figure is read from it; none is worked again."""
