"""The analysis of examples/response-locked, done with MNE."""

from typing import Any

import mne
import numpy as np


def analyse(path: str, seconds: float) -> dict[str, Any]:
    raw = mne.io.read_raw_fif(path).crop(tmax=seconds).load_data().filter(0.1, 40)
    events, codes = mne.events_from_annotations(raw)
    stimuli = [name for name in codes if name.startswith("stimulus")]
    shared = dict(events=events, event_id=codes, sfreq=raw.info["sfreq"])
    make = mne.epochs.make_metadata
    tables = {
        "fixed": make(**shared, row_events=stimuli, tmin=-0.2, tmax=1.5)[0],
        "keepFirst": make(**shared, row_events=stimuli, tmin=0, tmax=1.5, keep_first="response")[0],
        "variable": make(**shared, row_events=stimuli, tmin=0, tmax=["response"], keep_first="response")[0],
    }

    rows, responses, _ = make(**shared, row_events="response", tmin=stimuli, tmax=0, keep_last="stimulus")
    paired = (rows["stimulus"] >= -1.5).to_numpy()
    rows, responses = rows[paired], responses[paired]
    epochs = mne.Epochs(raw, responses, tmin=-0.25, tmax=0.6, baseline=None, metadata=rows, preload=True)
    partners = epochs.events.copy()
    partners[:, 0] += np.round(epochs.metadata["stimulus"].to_numpy() * raw.info["sfreq"]).astype(int)
    before = mne.Epochs(raw, partners, tmin=-0.3, tmax=0, baseline=None, preload=True)
    level = before.get_data()[..., before.times >= -0.2].mean(axis=-1, keepdims=True)
    epochs.apply_function(lambda data: data - level, picks="all", channel_wise=False)

    reaction_times = -epochs.metadata["stimulus"].to_numpy()
    slow = reaction_times >= np.sort(reaction_times)[len(epochs) // 2]
    difference = mne.combine_evoked([epochs[slow].average(), epochs[~slow].average()], [1, -1])
    return {
        "events": events,
        "tables": {name: table.to_dict("records") for name, table in tables.items()},
        "responses": epochs.events,
        "metadata": epochs.metadata.to_dict("records"),
        "epochs": epochs.get_data(),
        "difference": difference.data,
    }
