"""The rules that the readers apply themselves, while they read."""

from wellcited.core.diagnostics import Rule
from wellcited.core.messages import Message

SYNTAX = Rule("syntax", "error", Message("An entry is malformed"))
DUPLICATE_KEY = Rule("duplicate-key", "error", Message("Two entries have the same key"))
OVER_LIMIT = Rule("over-limit", "error", Message("An entry is too large or too deeply nested"))
DUPLICATE_FIELD = Rule("duplicate-field", "warning", Message("A field is given twice"))
UNDEFINED_STRING = Rule("undefined-string", "warning", Message("An abbreviation is not defined"))
BAD_CROSSREF = Rule("bad-crossref", "warning", Message("A cross-reference leads nowhere, or in a circle"))
BAD_VALUE = Rule("bad-value", "warning", Message("A field's value cannot be right"))
ENCODING = Rule("encoding", "warning", Message("A file's encoding had to be guessed"))
NO_REFERENCES = Rule("no-references", "error", Message("A bibliography holds no reference"))
NOT_A_REFERENCE = Rule("not-a-reference", "error", Message("Part of a bibliography is not a reference"))
MISSING_ID = Rule("missing-id", "error", Message("A reference has no id"))
BAD_STYLE = Rule("bad-style", "error", Message("A document's style cannot be found or read"))
UNREAD_FILE = Rule("unread-file", "warning", Message("Something that may hold references was not read"))
