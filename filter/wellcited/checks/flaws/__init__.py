"""Tests of single values, which the rules apply to fields."""
