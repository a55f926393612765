"""The elements of a style, one a file, and the compiler that joins them."""
