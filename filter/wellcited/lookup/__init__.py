"""The records of DOIs: fetching them, comparing entries with them, and completing entries from them."""
