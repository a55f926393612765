"""Whether an entry and a record describe one work, and where they differ."""
