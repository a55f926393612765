- id: wellcited
  name: wellcited check
  description: Check the references of Pandoc documents and bibliographies.
  language: python
  entry: wellcited check
  # A change to a bibliography can break a document that did not change, so the whole folder is checked.
  args: ["."]
  pass_filenames: false
  # Pre-commit does not count a deleted file as a change.
  always_run: true
