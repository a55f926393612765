"""Which fields each type of entry needs: the built-in tables, and a journal's own."""
