"""Telling web addresses from paths, and keeping their passwords out of sight."""

from __future__ import annotations

import re


def is_url(name: str) -> bool:
    """A `data:` address counts: it is no path either."""
    return name[:8].lower().startswith(("http://", "https://")) or is_data_url(name)


def is_data_url(name: str) -> bool:
    return name[:5].lower() == "data:" and "," in name


def split_credentials(url: str) -> tuple[str, str]:
    """The address as it may be shown, and its `user:password`."""
    found = re.match(r"(\w+://)([^/?#]*)@", url)
    return (found[1] + url[found.end() :], found[2]) if found else (url, "")
