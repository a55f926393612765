"""Fetch an http(s) URL within a time and a size."""

from __future__ import annotations

import http.client
import threading
import urllib.request

from wellcited.core.messages import Message, WellcitedError

TIMEOUT_SECONDS = 30.0


def download(url: str, most: int) -> bytes:
    """Return the first `most` bytes at `url`."""
    outcome: list[bytes | Exception] = []

    def fetch() -> None:
        try:
            with _opener().open(url, timeout=TIMEOUT_SECONDS) as response:
                content = response.read(most)
                if len(content) < most and response.length:
                    raise http.client.IncompleteRead(content, response.length)
                outcome.append(content)
        except (OSError, ValueError, http.client.HTTPException) as error:
            outcome.append(error)

    # A socket's time-out starts again at each byte, so a dripping server needs a clock of its own.
    worker = threading.Thread(target=fetch, daemon=True)
    worker.start()
    worker.join(TIMEOUT_SECONDS)
    if not outcome:
        raise WellcitedError(
            Message(
                "cannot fetch {url}: no full answer in {seconds} s", url=url, seconds=f"{TIMEOUT_SECONDS:g}"
            )
        )
    if isinstance(result := outcome[0], Exception):
        raise WellcitedError(
            Message("cannot fetch {url}: {cause}", url=url, cause=" ".join(str(result).split()))
        )
    return result


def _opener() -> urllib.request.OpenerDirector:
    """Unlike the default opener, this one cannot be redirected to ftp: or file:."""
    opener = urllib.request.OpenerDirector()
    opener.addheaders = [("User-Agent", "wellcited")]
    for handler in (
        urllib.request.ProxyHandler,
        urllib.request.UnknownHandler,
        urllib.request.HTTPHandler,
        urllib.request.HTTPSHandler,
        urllib.request.HTTPDefaultErrorHandler,
        urllib.request.HTTPRedirectHandler,
        urllib.request.HTTPErrorProcessor,
    ):
        opener.add_handler(handler())
    return opener
