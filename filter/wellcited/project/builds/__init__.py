"""What each tool builds from a project's files: Quarto, bookdown, and pandoc with its defaults files."""
