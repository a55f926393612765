"""The rules of `verify` and `fill`. They need a record, so the package lookup applies them."""
