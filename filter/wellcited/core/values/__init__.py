"""The one reading of the values of CSL variables, as people and exporters write them."""
