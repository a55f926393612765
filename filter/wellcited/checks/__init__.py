"""Profiles and rules: entries to diagnostics."""
