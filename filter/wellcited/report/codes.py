"""What each code means, in one line."""

from __future__ import annotations

from wellcited.core.messages import Message

MEANINGS = {
    "unknown-key": Message("A cited key is in no bibliography"),
    "syntax": Message("An entry is malformed"),
    "duplicate-key": Message("Two entries have the same key"),
    "over-limit": Message("An entry is too large or too deeply nested"),
    "missing-field": Message("A required field is missing or empty"),
    "misspelled-field": Message("A field's name is misspelled"),
    "unknown-type": Message("An entry's type is unknown"),
    "duplicate-field": Message("A field is given twice"),
    "conflicting-fields": Message("Two fields do not go together"),
    "undefined-string": Message("An abbreviation is not defined"),
    "bad-crossref": Message("A cross-reference leads nowhere, or in a circle"),
    "bad-value": Message("A field's value cannot be right"),
    "duplicate-work": Message("One work has two keys"),
    "encoding": Message("A file's encoding had to be guessed"),
    "bad-option": Message("A document has an unknown setting"),
    "not-printed": Message("A listed work appears nowhere"),
    "ignored-field": Message("A field is not used"),
    "missing-sort-key": Message("An entry has no name to be sorted by"),
    "unused-entry": Message("An entry is not cited"),
    "style-gap": Message("The style would print a field that is empty"),
}
