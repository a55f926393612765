"""CSL YAML. An invalid file is read a reference at a time, and an invalid reference a field at a time."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from itertools import pairwise
from typing import Any, NamedTuple

import yaml

from wellcited.bib.csl.csl_entries import Member, key_of, make_entry
from wellcited.bib.csl.markdown import read_markdown
from wellcited.bib.entry import Deferred, Entry
from wellcited.bib.faults import SYNTAX
from wellcited.bib.limits import Allowance, OverLimitError, check_length, check_nesting
from wellcited.core.diagnostics import Diagnostic
from wellcited.core.fixes import replacing
from wellcited.core.messages import Message
from wellcited.core.places import Place, Source
from wellcited.core.values.regular_items import variable_named
from wellcited.core.variables import CSL_DATES, CSL_IDENTIFIERS, CSL_NAMES, CSL_TEXTS, CSL_VARIABLES

_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_LIST_ITEM = re.compile(r"(?:^|(?<=[\r\n]))([ \t]{0,40})-(?!--)")
_FIELD = re.compile(r"(?:^|(?<=[\r\n]))([ \t]{0,40})([\w-]{1,40}) ?:(?=\s|$)")
_DOCUMENT_END = re.compile(r"(?<=[\r\n])(?:---|\.\.\.|[\w-]+:)(?=\s|$)")
# Indentation and the blanks around a name, which a web page turns into no-break spaces.
_LAYOUT = re.compile(r"(?m)^[ \xa0-]*(?:[\w-]+\xa0?:[ \xa0]*)?")
_FORBIDDEN = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]")


class _Node(NamedTuple):
    """`value` is text, a list of nodes, or a dict from each name to its own node and that of its value.

    `size` and `height` count what aliases repeat.
    """

    value: Any
    start: int
    end: int
    size: int = 1
    height: int = 0


def read_yaml(source: Source, allowance: Allowance) -> tuple[list[Deferred | Entry], list[Diagnostic]]:
    """The references, and the faults that lie outside them."""
    return _Reader(source, allowance).references()


class _Reader:
    def __init__(self, source: Source, allowance: Allowance) -> None:
        self.source = source
        self.text = _FORBIDDEN.sub(" ", source.text)
        if "\xa0" in self.text:
            self.text = _LAYOUT.sub(lambda layout: layout[0].replace("\xa0", " "), self.text)
        self.allowance = allowance
        self.anchors: dict[str, _Node] = {}
        self.faults: list[Diagnostic] = []

    def references(self) -> tuple[list[Deferred | Entry], list[Diagnostic]]:
        try:
            documents = self.load(self.text, 0)
        except (yaml.YAMLError, OverLimitError) as error:
            entries = [entry for start, end in self.list_items() for entry in self.list_item(start, end)]
            if not any(isinstance(entry, Entry) and entry.faults for entry in entries):
                self.faults.append(self.fault_of(error, 0, "references"))
            return entries, self.faults
        return [entry for document in documents for entry in self.entries(document)], self.faults

    def entries(self, node: _Node) -> Iterator[Deferred | Entry]:
        if isinstance(node.value, dict) and "references" in node.value:
            node = node.value["references"][1]
        for reference in node.value if isinstance(node.value, list) else [node]:
            if isinstance(reference.value, dict) and (reference is not node or "id" in node.value):
                yield from self.reference(reference)
            elif reference.value:
                cure = Message(
                    'write "references:", then each reference as a list item, such as "- id: doe2020"'
                )
                message = Message("this is not a reference and is left out")
                self.faults.append(Diagnostic(SYNTAX, message, self.place(reference), help=cure))

    def reference(self, node: _Node) -> Iterator[Deferred | Entry]:
        place = self.place(node)
        ids = [value for key, value in node.value.values() if key.value == "id"]
        if len(ids) == 1 and (key := key_of({"id": _value(ids[0], is_markdown=False)})):
            yield Deferred(key, place, lambda: make_entry(self.members(node), place, []))
        else:
            yield from _entries(self.members(node), place, [])

    def members(self, node: _Node) -> list[Member]:
        return [
            Member(key.value, _value(value, _is_markdown(key.value)), self.place(key), self.place(value))
            for key, value in node.value.values()
        ]

    def place(self, node: _Node) -> Place:
        return Place(self.source, node.start, node.end)

    def load(self, text: str, offset: int) -> list[_Node]:
        """Built from events, since the library's own composer recurses, and follows aliases without limit."""
        stack: list[tuple[Any, list[_Node]]] = [(None, [])]
        for event in yaml.parse(text, Loader=_LOADER):
            if isinstance(event, yaml.CollectionStartEvent):
                check_nesting(len(stack))
                stack.append((event, []))
                continue
            if isinstance(event, yaml.CollectionEndEvent):
                opener, children = stack.pop()
                node = _collection(opener, children, offset)
            elif isinstance(event, yaml.ScalarEvent):
                opener = event
                is_null = not event.style and event.value in ("~", "null", "Null", "NULL")
                span = (offset + _index(event.start_mark), offset + _index(event.end_mark))
                node = _Node("" if is_null else event.value, *span, len(event.value) + 10)
            elif isinstance(event, yaml.AliasEvent):
                opener, node = None, self.aliased(event, len(stack))
            else:
                continue
            if opener and opener.anchor:
                self.anchors[opener.anchor] = node
            stack[-1][1].append(node)
        return stack[0][1]

    def aliased(self, event: Any, depth: int) -> _Node:
        if (node := self.anchors.get(event.anchor)) is None:
            raise yaml.MarkedYAMLError(problem_mark=event.start_mark)
        check_length(node.size)
        check_nesting(depth + node.height)
        self.allowance.spend(node.size)
        return node

    def list_items(self) -> Iterator[tuple[int, int]]:
        found = list(_LIST_ITEM.finditer(self.text, max(0, self.text.find("references:"))))
        starts = [item.start() for item in found if len(item[1]) <= len(found[0][1])]
        for start, end in pairwise([*starts, len(self.text)]):
            # A name at the margin ends the list, unless it is a field that lost its indentation.
            marks = _DOCUMENT_END.finditer(self.text, start, end)
            yield start, next((mark.start() for mark in marks if not mark[0].endswith(":")), end)

    def list_item(self, start: int, end: int) -> Iterator[Deferred | Entry]:
        try:
            nodes = self.load(self.text[start:end], start)
        except (yaml.YAMLError, OverLimitError) as error:
            yield from self.salvage(start, end, error)
        else:
            yield from (entry for node in nodes for entry in self.entries(node))

    def salvage(self, start: int, end: int, error: Exception) -> Iterator[Entry]:
        text = self.text[start:end].replace("-", " ", 1).replace("\t", " ")
        found = list(_FIELD.finditer(text))
        # A deeper name belongs to a value, unless it is one that only a reference has.
        keys = [key for key in found if len(key[1]) <= len(found[0][1]) or key[2] in CSL_VARIABLES]
        members: list[Member] = []
        faults: list[Diagnostic] = []
        for key, stop in zip(keys, [*(key.start() for key in keys[1:]), len(text)], strict=False):
            typed = text[key.end() : stop]
            try:
                # The parser looks ahead, and gives up on a run of brackets before we have counted them.
                check_nesting(len(typed.lstrip()) - len(typed.lstrip().lstrip("[{")))
                nodes = self.load(text[key.start() : stop], start + key.start())
                if not isinstance(nodes[0].value, dict):
                    raise yaml.YAMLError
                members += self.members(nodes[0])
            except OverLimitError as over:
                faults.append(
                    over.fault(key[2], Place(self.source, start + key.start(2), start + key.end(2)), None)
                )
            except yaml.YAMLError:
                members.append(self.as_typed(key, typed, start, faults))
        return _entries(
            members, Place(self.source, start, end), faults or [self.fault_of(error, start, "references")]
        )

    def as_typed(self, key: re.Match[str], typed: str, offset: int, faults: list[Diagnostic]) -> Member:
        """Most often, a title with a colon in it."""
        name, value = key[2], typed.strip()
        place = Place(self.source, offset + key.start(2), offset + key.end(2))
        value_start = offset + key.end() + len(typed) - len(typed.lstrip())
        value_place = Place(self.source, value_start, value_start + len(value))
        is_sure = value and name in CSL_TEXTS and not re.search(r"""^ *["'\[{*&-]|[\r\n#]""", typed.rstrip())
        repair = replacing(value_place, json.dumps(value, ensure_ascii=False), sure=True) if is_sure else None
        message = Message('the value of "{field}" is not valid YAML', field=name)
        cure = Message("put text that holds a colon or starts with a sign in quotation marks")
        faults.append(
            Diagnostic(SYNTAX, message, place, fields=(name,), help=cure, fixes=(repair,) if repair else ())
        )
        # The remains of a list of names or of a date would be printed as gibberish.
        text = "" if re.match(r"[-\[{]", value) and name in CSL_NAMES | CSL_DATES else " ".join(value.split())
        return Member(name, _value(_Node(text, 0, 0), _is_markdown(name)), place, value_place)

    def fault_of(self, error: Exception, offset: int, name: str) -> Diagnostic:
        mark = getattr(error, "problem_mark", None)
        start = max(0, min(offset + (_index(mark) if mark else 0), len(self.text) - 1))
        place = Place(self.source, start, start + 1)
        if isinstance(error, OverLimitError):
            return error.fault(name, place, None)
        cure = Message(
            "indent with spaces, the same for each field, and close each quotation mark and bracket"
        )
        return Diagnostic(SYNTAX, Message("this is not valid YAML"), place, help=cure)


def _index(mark: Any) -> int:
    return int(mark.index)


def _entries(members: list[Member], place: Place, faults: list[Diagnostic]) -> Iterator[Entry]:
    """A reference that lost its hyphen runs on from the one before, whose first name it repeats."""
    if sum(member.name == "id" for member in members) < 2:
        yield make_entry(members, place, faults)
        return
    starts = [index for index, member in enumerate(members) if member.name == members[0].name]
    for first, stop in pairwise([*starts, len(members)]):
        # What a merge key brings in lies elsewhere in the file.
        start = members[first].place.start
        own = Place(place.source, start, max(start, members[stop - 1].value_place.end))
        lost = Diagnostic(SYNTAX, Message('a "{brace}" is missing here', brace="-"), members[first].place)
        yield make_entry(members[first:stop], own, [lost] if first else faults)


def _collection(opener: Any, children: list[_Node], offset: int) -> _Node:
    start = offset + _index(opener.start_mark)
    end = max([start, *(child.end for child in children[-1:])])
    size = 10 + sum(child.size for child in children)
    height = 1 + max((child.height for child in children), default=0)
    if isinstance(opener, yaml.SequenceStartEvent):
        return _Node(children, start, end, size, height)
    pairs: dict[Any, tuple[_Node, _Node]] = {}
    for key, value in zip(children[::2], children[1::2], strict=False):
        if key.value == "<<" and isinstance(value.value, dict):
            pairs = value.value | pairs
        elif isinstance(key.value, str):
            # A repeated name is kept beside the first, so that it is reported.
            is_own_twin = key.value in pairs and pairs[key.value][0].start >= start
            pairs[key.start if is_own_twin else key.value] = (key, value)
    return _Node(pairs, start, end, size, height)


def _is_markdown(name: str) -> bool:
    variable = variable_named(name)
    return variable not in CSL_IDENTIFIERS and variable not in CSL_DATES


def _value(node: _Node, is_markdown: bool) -> Any:
    if isinstance(node.value, list):
        return [_value(child, is_markdown) for child in node.value]
    if isinstance(node.value, dict):
        return {key.value: _value(value, is_markdown) for key, value in node.value.values()}
    # `convert` and pandoc escape Markdown's signs even in an address.
    return read_markdown(node.value) if is_markdown else re.sub(r"\\([^\w\s]|_)", r"\1", node.value)
