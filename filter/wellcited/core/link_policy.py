"""Where a link may lead. Every writer asks here, since a bibliography may be a stranger's."""


def is_safe_url(url: str) -> bool:
    return url.lower().startswith(("http://", "https://", "ftp://", "mailto:"))
