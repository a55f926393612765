"""The former place of `is_placeholder`."""

from wellcited.core.values.placeholders import is_placeholder as is_placeholder
