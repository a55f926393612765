"""The two commands: `pandoc-wellcited` and `wellcited`."""
