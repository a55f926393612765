"""Asking Crossref, DataCite and doi.org, politely and as seldom as possible."""
