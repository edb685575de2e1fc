"""The operations of the specification in Python, to show that its page is enough to implement them.

It shares no code with the packages.
"""

import json
from datetime import UTC, datetime
from fractions import Fraction
from itertools import accumulate, islice
from typing import Any

Json = dict[str, Any]
HEADER_FIELDS = ("spec", "type", "items", "orig_time", "offset", "hed_version", "hed_definitions")


class SpecError(Exception):
    """Its argument is the error's code."""


def date_seconds(date: str) -> Fraction:
    whole, _, decimals = date.removesuffix("Z").removesuffix("+00:00").partition(".")
    return int(datetime.fromisoformat(whole).replace(tzinfo=UTC).timestamp()) + Fraction(f"0.{decimals}0")


def offset_of(document: Json) -> Fraction | None:
    stated = document.get("offset") or ("0" if document.get("orig_time") else None)
    return None if stated is None else Fraction(stated)


def in_order(items: list[Json]) -> list[Json]:
    return sorted(items, key=lambda item: (Fraction(item["onset"]), Fraction(item["duration"] or -1)))


def crop(document: Json, tmin: str | None, tmax: str | None, include_tmax: bool) -> Json:
    def seconds(edge: str | None, default: float) -> Fraction | float:
        if edge is None or "T" not in edge:
            return default if edge is None else Fraction(edge)
        if not document.get("orig_time"):
            raise SpecError("no-origin")
        return date_seconds(edge) - date_seconds(document["orig_time"]) - offset_of(document)

    start, stop = seconds(tmin, -float("inf")), seconds(tmax, float("inf"))
    if start > stop:
        raise SpecError("bad-argument")
    kept = []
    for item in in_order(document["items"]):
        onset, duration = Fraction(item["onset"]), Fraction(item["duration"] or 0)
        first, last = max(onset, start), min(onset + duration, stop)
        if duration == 0 and (start <= onset < stop or (include_tmax and onset == stop)):
            kept.append(item)
        elif first < last:
            kept.append({**item, "onset": str(first), "duration": str(last - first)})
    return {**document, "items": in_order(kept)}


def with_free_ids(items: list[Json], position: int, earlier: set[str], used: set[str]) -> list[Json]:
    names = {}
    for name in (item["id"] for item in items if item.get("id") in earlier):
        names[name] = name
        while names[name] in used:
            names[name] += f"~{position}"
        used.add(names[name])
    earlier.update(item["id"] for item in items if item.get("id"))
    renamed = json.loads(json.dumps(items))
    for item in renamed:
        extras = item.get("extras", {})
        places = [(item, "id"), *((extras, key) for key in extras if key.endswith("_ref"))]
        for holder, key in places:
            if holder.get(key) in names:
                holder[key] = names[holder[key]]
    return renamed


def join(documents: list[Json]) -> Json:
    def first(values: Any) -> Any:
        return next((value for value in values if value is not None), None)

    date = first(document.get("orig_time") for document in documents)
    offset = first(offset_of(document) for document in documents)
    in_use = {d.get("hed_version") or "8.3.0" for d in documents if any(i.get("hed") for i in d["items"])}
    if len(in_use) > 1:
        raise SpecError("hed-version-conflict")
    used = {item["id"] for document in documents for item in document["items"] if item.get("id")}
    earlier: set[str] = set()
    items = []
    for position, document in enumerate(documents, 1):
        shift = Fraction(0) if offset_of(document) is None else offset_of(document) - offset
        if document.get("orig_time"):
            shift += date_seconds(document["orig_time"]) - date_seconds(date)
        for item in with_free_ids(in_order(document["items"]), position, earlier, used):
            items.append({**item, "onset": str(Fraction(item["onset"]) + shift)})
    header = {
        "orig_time": date,
        "offset": None if offset is None or (date and offset == 0) else str(offset),
        "hed_version": first([*in_use, *(document.get("hed_version") for document in documents)]),
        "hed_definitions": list(dict.fromkeys(x for d in documents for x in d.get("hed_definitions", []))),
    }
    return {
        **{key: value for d in reversed(documents) for key, value in d.items() if key not in HEADER_FIELDS},
        **{key: value for key, value in header.items() if value},
        "spec": max((document["spec"] for document in documents), key=lambda spec: int(spec.split(".")[1])),
        "type": "annotations",
        "items": in_order(items),
    }


def times_of(column: Any) -> list[str | None]:
    count = len(column.numerator_steps)
    denominators = list(column.denominators) * (count if len(column.denominators) == 1 else 1)
    pairs = zip(accumulate(column.numerator_steps), denominators, strict=True)
    times: list[str | None] = [str(Fraction(*pair)) for pair in pairs]
    for row, text in zip(column.spelt_rows, column.spelt, strict=True):
        times[row] = text
    return [None if column.unknown and column.unknown[row] else time for row, time in enumerate(times)]


def document_of(message: Any) -> Json:
    """The JSON form of a valid `epochal.v1.Annotations` message."""
    texts = [json.loads(text) if i in message.escaped_texts else text for i, text in enumerate(message.texts)]

    def fields(index: int) -> Json:
        return json.loads(texts[index]) if index else {}

    def entry(column: Any, row: int) -> Any:
        return column[row] if column else 0

    extras = message.extras
    lists = {3: iter(extras.integers), 4: iter(extras.numbers), 5: (texts[i] for i in extras.strings)}
    values = [next(lists[kind]) if kind in lists else (None, False, True)[kind] for kind in extras.kinds]
    pairs = zip((texts[i] for i in extras.names), values, strict=True)
    names = (texts[i] for i in message.ch_names)
    items = []
    for row, times in enumerate(zip(times_of(message.onset), times_of(message.duration), strict=True)):
        optional = {
            "ch_names": list(islice(names, entry(message.ch_name_counts, row))),
            "extras": dict(islice(pairs, entry(extras.counts, row))),
            "hed": texts[entry(message.hed, row)],
            "id": texts[entry(message.id, row)],
            "locked": entry(message.locked, row),
        }
        items.append(
            {"onset": times[0], "duration": times[1], "description": texts[message.description[row]]}
            | {key: value for key, value in optional.items() if value}
            | fields(entry(message.item_unknown_fields, row))
        )
    header = {
        "orig_time": message.orig_time,
        "offset": None if message.orig_time and message.offset == "0" else message.offset,
        "hed_version": message.HasField("hed_version") and texts[message.hed_version],
        "hed_definitions": [texts[i] for i in message.hed_definitions],
    }
    stated = {key: value for key, value in header.items() if value}
    return (
        {"spec": message.spec, "type": message.type, "items": items} | stated | fields(message.unknown_fields)
    )
