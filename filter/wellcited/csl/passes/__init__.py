"""The steps that look at many works or cites at once, and the last one, which sets the type."""
