"""The LaTeX inside a field."""
