"""The languages that documents are written in: what each includes, and where it cites."""
