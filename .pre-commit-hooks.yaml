- id: wellcited
  name: wellcited check
  description: Check the references of Pandoc documents and bibliographies.
  language: python
  entry: wellcited check
  # A change to a bibliography can break a document that did not change, so the whole folder is checked.
  args: ["."]
  pass_filenames: false
  files: '(?i)\.(md|markdown|mkd|qmd|rmd|bib|bibtex|biblatex|ris|json|ya?ml|toml)$'
