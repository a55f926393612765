"""CSL JSON and CSL YAML files, read and written."""
