"""Adding fields and entries to a file, in its own format and layout."""
