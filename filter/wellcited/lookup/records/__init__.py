"""What Crossref and DataCite say of a work, cleaned and in the terms of CSL."""
