"""The content hashes of the specification. The defaults of channels are read from its page."""

import hashlib
import json
import math
from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from typing import Any

import numpy as np

Json = dict[str, Any]
PAGE = Path(__file__).parents[2] / "docs" / "reference" / "specification.md"
ITEMS_PER_HASH = 10_000
NULL_BY_DEFAULT = (
    *("meas_date", "line_freq", "description", "experimenter", "proj_id", "proj_name", "utc_offset"),
    *("subject", "device", "dev_head_t", "ctf_head_t", "dev_ctf_t"),
)


def table(title: str) -> list[list[Any]]:
    section = PAGE.read_text(encoding="utf-8").split(f"### {title}\n")[1].split("\n#")[0]
    rows = [line.strip("|").split("|") for line in section.splitlines() if line.startswith("|")]
    return [[json.loads(cell.strip(" `")) for cell in row] for row in rows[2:]]


def canonical(value: Any) -> str:
    """RFC 8785."""
    if isinstance(value, dict):
        keys = sorted(value, key=lambda key: key.encode("utf-16-be"))
        return "{" + ",".join(f"{canonical(key)}:{canonical(value[key])}" for key in keys) + "}"
    if isinstance(value, list):
        return "[" + ",".join(map(canonical, value)) + "]"
    if isinstance(value, float):
        digits = Decimal(repr(value + 0.0)).normalize()
        return format(digits, "f" if value == 0 or 1e-6 <= abs(value) < 1e21 else "e")
    return json.dumps(value, ensure_ascii=False)


def hash_json(value: Any) -> str:
    return hashlib.sha256(canonical(value).encode()).hexdigest()


def content_hash(document: Json) -> str:
    if document["type"] != "annotations":
        return hash_json(document)
    items = document["items"]
    header = {key: value for key, value in document.items() if key not in ("spec", "type", "items")}
    parts = [hash_json(items[i : i + ITEMS_PER_HASH]) for i in range(0, len(items), ITEMS_PER_HASH)]
    return hash_json(["annotations", header, parts])


def type_of_numbers(channel: Json) -> str:
    if channel["kind"] == 1:
        return "grad" if channel.get("unit_code") == 201 else "mag"
    if 700 <= channel["kind"] <= 709:
        return "chpi"
    rows = [row for row in table("Channel types") if row[1] == channel["kind"]]
    return ([row for row in rows if row[2] == channel.get("coil_type")] or rows or [["misc"]])[0][0]


def normal_channel(channel: Json, position: int) -> Json:
    _, kind, coil, unit, frame = next(row for row in table("Channel types") if row[0] == channel["type"])
    numbers = dict(table("Units"))
    coded_unit = {number: name for name, number in numbers.items()}.get(channel.get("unit_code"), "")
    unit = channel.get("unit", coded_unit if "unit_code" in channel else unit)
    usual = {"kind": kind, "coil_type": coil}
    normal = {"loc": [None] * 12, "coord_frame": frame, "unit_mul": 0, "cal": 1, "range": 1}
    normal |= {"scan_no": position, "log_no": position, **usual, **channel, "unit": unit}
    if "unit_code" not in channel or coded_unit != unit:
        normal["unit_code"] = numbers.get(unit, -1)
    return normal | usual if "kind" in channel and type_of_numbers(channel) != channel["type"] else normal


def normal_info(info: Json) -> Json:
    defaults = {"highpass": 0, "lowpass": float(Fraction(info["sfreq"])) / 2, "custom_ref_applied": 0}
    defaults |= {"dig": [], "projs": [], "comps": [], "foreign": {}, **dict.fromkeys(NULL_BY_DEFAULT)}
    channels = [normal_channel(channel, i) for i, channel in enumerate(info["channels"], 1)]
    normal = defaults | info | {"channels": channels, "bads": list(dict.fromkeys(info.get("bads", [])))}
    if normal["meas_date"]:
        whole, _, decimals = normal["meas_date"].removesuffix("Z").removesuffix("+00:00").partition(".")
        normal["meas_date"] = f"{whole}.{decimals.ljust(9, '0').removesuffix('000')}Z"
    return normal


def tiles_of(header: Json, values: list[Any]) -> Iterator[np.ndarray]:
    """`values` repeat until the array is full."""
    shape, width = header["shape"], 2 if header["complex"] else 1
    data = np.resize(np.array([float(value) for value in values], "<f8"), (*shape, width)) + 0.0
    data[np.isnan(data)] = np.nan
    most = 2**20 // width
    if header["type"] == "raw":
        step = max(1, most // shape[0])
        yield from (data[:, start : start + step] for start in range(0, shape[1], step))
        return
    axis = next(axis for axis in range(len(shape)) if math.prod(shape[axis + 1 :]) <= most)
    step = most // math.prod(shape[axis + 1 :])
    for earlier in np.ndindex(*shape[:axis]):
        yield from (data[earlier][start : start + step] for start in range(0, shape[axis], step))


def data_hash(header: Json, values: list[Any]) -> str:
    parts = [hashlib.sha256(tile.tobytes()).hexdigest() for tile in tiles_of(header, values)]
    return hash_json([header, parts])
