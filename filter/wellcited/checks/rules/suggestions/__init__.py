"""The rules that only `wellcited check` applies: suggestions, and what needs the style."""
