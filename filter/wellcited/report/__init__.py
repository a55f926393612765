"""Diagnostics to terminal text, JSON, SARIF, GitHub annotations and HTML, in three languages."""
