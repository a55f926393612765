"""The commands of `wellcited`, one a module. Each has `add_arguments` and `run`."""
