"""Edits of one value, field or name, in each format of bibliography."""
