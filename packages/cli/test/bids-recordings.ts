// Small recordings with all that a BIDS dataset has a place for.
import { Annotations, Info, Raw } from "@epochal/core-spec";

const LENGTH = 1000;

function recording(channels, items = []) {
  const data = Float64Array.from({ length: channels.length * LENGTH }, (_, i) => {
    const sample = i % LENGTH;
    if (channels[Math.floor(i / LENGTH)].type === "stim") return sample >= 100 && sample < 110 ? 5 : 0;
    return ((i % 41) - 20) * 1e-6;
  });
  const info = new Info({
    sfreq: 250,
    channels,
    bads: [channels[1].name],
    highpass: 0.1,
    measDate: "2020-03-04T10:00:00Z",
    subject: { lastName: "Lovelace", birthday: "1980-05-17", sex: 2, hand: 2 },
    experimenter: "Babbage",
    device: { model: "Engine", serial: "SN-123" },
  });
  const annotations = new Annotations({ items });
  return new Raw({ info, data: { data, shape: [channels.length, LENGTH] }, firstSample: 500, annotations });
}

const named = (types) => Object.entries(types).map(([name, type]) => ({ name, type }));
const placed = (raw, positions) => {
  const landmarks = { nasion: [0, 0.1, 0], lpa: [-0.08, 0, 0], rpa: [0.08, 0, 0] };
  return raw.with({ info: raw.info.withMontage({ positions, ...landmarks }) });
};

export const eeg = placed(
  recording(named({ Cz: "eeg", Pz: "eeg", VEOG: "eog", STI: "stim" }), [
    { onset: "101/250", description: "face", extras: { rt: 0.25, word: "=1+1" }, hed: "Sensory-event, Red" },
    { onset: 2, duration: 0.5, description: "house", extras: { date: "2020-03-04T10:00:04Z" }, hed: "Blue" },
    { onset: 3, duration: 0.2, description: "BAD_pop", chNames: ["Cz"], hed: "Data-feature" },
  ]),
  { Cz: [0, 0, 0.1], Pz: [0, -0.07, 0.08] },
);

export const ieeg = recording(named({ G1: "ecog", G2: "ecog", D1: "seeg" }), [
  { onset: 1, description: "go" },
]);

export const meg = recording(named({ "MEG 0111": "mag", "MEG 0112": "grad", "STI 014": "stim" }));
