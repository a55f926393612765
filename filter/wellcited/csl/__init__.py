"""The CSL engine: style, locale, items and citations to rich text. Knows neither pandoc nor BibTeX."""
