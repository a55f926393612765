"""What particular output formats need."""
