"""Text that was saved in one encoding and read in another, so that "é" became "Ã©"."""

from __future__ import annotations

import re
from collections.abc import Iterator

from wellcited.checks.cures.typed_text import Change

# What the later bytes of a character in UTF-8 look like in Windows-1252 or Latin-1.
_LATER = "[\x80-\xbf€‚ƒ„…†‡ˆ‰Š‹ŒŽ‘’“”•–—˜™š›œžŸ]"
# No text has these by right. "AMANHÃ”" and "Â" before a no-break space could be meant, so they are not here.
_CERTAIN = (
    rf"[a-z][ÃÄÅ]{_LATER}|[ÃÄÅ](?![’‘–—\xa0]){_LATER}[a-z]|Ã[©¨ª«§¡³±º¼¶¤¢£®¯´­‰ƒ]|â[€\x80]|Â[°©®«»´¿¡·±§]"
    rf"|[a-z.,:]Â\xa0|(?:[ÐÑÎÏ]{_LATER}){{3}}|[a-z]√[©®†°≥±∫ºß∂§≠][a-z]|‚Ä[ôìîúù]|ï¿½|ï¬"
)


def repairs(text: str) -> Iterator[Change]:
    """Each word that is certainly garbled, as it was meant, or unchanged if it cannot be restored."""
    if not re.search(_CERTAIN, text):
        return
    # This import takes a tenth of a second.
    from ftfy import fix_encoding

    # The second half of "à" is a no-break space, which often ends up as a plain one.
    for word in re.finditer(r"[^ ]*[ÃÄÅÂÐÑÎÏâï√](?:[^ ]*Ã  ?|(?<=Ã)  ?(?=[a-z]))?[^ ]*", text):
        repaired = fix_encoding(word[0])
        if repaired != word[0] or re.search(_CERTAIN, word[0]):
            yield Change(word.start(), word.end(), repaired)


def is_restored(text: str) -> bool:
    return "\ufffd" not in text and not re.search(_CERTAIN, text)
