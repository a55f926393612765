"""What every other layer shares: places, messages, diagnostics, fixes, rich text and CSL's values."""
