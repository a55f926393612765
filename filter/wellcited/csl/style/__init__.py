"""Styles and locales, read and checked."""
