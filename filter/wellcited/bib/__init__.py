"""Bibliography files: bytes to entries with positions, and entries to CSL items."""
