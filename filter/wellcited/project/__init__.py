"""Which documents, bibliographies, settings and style belong together."""
