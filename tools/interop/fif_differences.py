"""Say how two FIF files differ in what MNE reads from them."""

from typing import Any

import mne
import numpy as np
from mne.utils import object_diff


def read(path: str, kind: str) -> list[Any]:
    if kind == "raw":
        return [mne.io.read_raw_fif(path, preload=True)]
    if kind == "epochs":
        return [mne.read_epochs(path, proj=False)]
    return mne.read_evokeds(path, proj=False)


def content(value: Any) -> dict[str, Any]:
    """All that MNE knows of a value. A file's own id is no part of it."""
    fields = ["first_samp", "times", "events", "event_id", "selection", "drop_log", "baseline", "_raw_sfreq"]
    fields += ["metadata", "reject", "flat", "nave", "comment", "kind"]
    found = {field: getattr(value, field, None) for field in fields}
    found["info"] = {key: item for key, item in value.info.items() if key != "file_id"}
    found["data"] = value.get_data(picks=value.ch_names)
    annotations = getattr(value, "annotations", None)
    if annotations is not None:
        found["annotations"] = {
            "times": np.array([annotations.onset, annotations.duration]),
            "origin": str(annotations.orig_time),
            "description": list(annotations.description),
            "ch_names": list(annotations.ch_names),
            "extras": [dict(extras) for extras in annotations.extras],
        }
    return found


def differences(first: str, second: str, kind: str) -> str:
    """An empty string when there are none. Nothing is compared with a tolerance."""
    return object_diff(*([content(value) for value in read(path, kind)] for path in (first, second)))
