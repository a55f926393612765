"""Format citations, and say what is wrong with the references."""
