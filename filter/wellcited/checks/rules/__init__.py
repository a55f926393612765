"""The rules, one family a file. The registry finds them here; docs/architecture.md shows how to add one."""
