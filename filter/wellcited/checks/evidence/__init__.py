"""What the suggestions go by: dictionaries, the author's own usage, and the reference as it prints."""
