import io
import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from wellcited.document import codec

TEXT = st.sampled_from(
    [
        "a",
        "a b",
        " ",
        "\\ ",
        '"whole":true,',
        "Space",
        "LineBreak",
        '"',
        "\\",
        "é",
        "",
        '"},{"t":"Space"},{"t":"Str","c":"',
    ]
)
LEAF = st.one_of(
    st.sampled_from(["Space", "Space", "SoftBreak", "LineBreak"]).map(lambda kind: {"t": kind}),
    TEXT.map(lambda text: {"t": "Str", "c": text}),
    TEXT.map(lambda text: {"t": "RawInline", "c": ["html", text]}),
)
INLINES = st.recursive(
    st.lists(LEAF, max_size=12), lambda inner: st.lists(LEAF | inner.map(lambda c: {"t": "Emph", "c": c}))
)


def compact(value):
    return json.dumps(value, separators=(",", ":"), ensure_ascii=False).encode()


@given(INLINES)
def test_folding_loses_nothing_and_folds_only_words(inlines):
    folded = codec.loads(compact(inlines))
    assert {node["t"] for node in folded} <= {node["t"] for node in inlines}
    assert codec.dumps(folded) == compact(inlines)


def test_words_are_folded():
    words = [{"t": "Str", "c": "a"}, {"t": "Space"}, {"t": "Str", "c": "b"}]
    assert codec.loads(compact(words)) == [{"t": "Str", "c": "a b"}]


@pytest.mark.parametrize("count", [0, 1, 100, 250])
def test_a_document_is_written_whole(count):
    document = {"meta": {}, "blocks": [{"t": "Para", "c": [{"t": "Str", "c": str(n)}]} for n in range(count)]}
    stream = io.BytesIO()
    codec.dump(document, stream)
    assert stream.getvalue() == compact(document)
