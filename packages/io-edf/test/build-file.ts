// Lays out EDF and BDF files byte by byte from the specification, with none of the package's code.
import { Annotations, Info, Raw, sampleToTime } from "@epochal/core-spec";
import { seededRandom } from "test-support";

/** Each signal has `records`: lists of integers, or strings of Latin-1 bytes for an annotation signal. */
export function buildFile(signals, { bdf = false, pad = " ", ...fields } = {}) {
  const width = bdf ? 3 : 2;
  const most = 2 ** (8 * width - 1);
  const all = signals.map((signal) => {
    const isText = typeof signal.records[0] === "string";
    const usual = { unit: "uV", pmin: -most, pmax: most - 1, dmin: -most, dmax: most - 1 };
    return {
      label: isText ? "EDF Annotations" : "A",
      samples: isText ? 60 : signal.records[0].length,
      ...usual,
      ...signal,
    };
  });
  const file = {
    patient: "X X X X",
    recording: "Startdate 02-MAR-2020 X X X",
    date: "02.03.20",
    time: "10.20.30",
    size: 256 * (all.length + 1),
    reserved: "EDF+C",
    count: all[0].records.length,
    duration: 1,
    signals: all.length,
    ...fields,
  };
  const cell = (value, length) => String(value ?? "").padEnd(length, pad);
  const header = [
    cell(bdf ? "\xffBIOSEMI" : "0", 8),
    ...Object.entries({
      patient: 80,
      recording: 80,
      date: 8,
      time: 8,
      size: 8,
      reserved: 44,
      count: 8,
      duration: 8,
      signals: 4,
    }).map(([key, length]) => cell(file[key], length)),
    ...Object.entries({
      label: 16,
      transducer: 80,
      unit: 8,
      pmin: 8,
      pmax: 8,
      dmin: 8,
      dmax: 8,
      prefilter: 80,
      samples: 8,
      spare: 32,
    }).flatMap(([key, length]) => all.map((signal) => cell(signal[key], length))),
  ];
  const records = all[0].records.flatMap((_, index) =>
    all.map(({ records: { [index]: record }, samples }) =>
      typeof record === "string"
        ? Buffer.from(record.padEnd(samples * width, "\0"), "latin1")
        : Buffer.from(record.flatMap((value) => [value, value >> 8, value >> 16].slice(0, width))),
    ),
  );
  return new Uint8Array(Buffer.concat([Buffer.from(header.join(""), "latin1"), ...records]));
}

export const stamp = (seconds) => `+${seconds}\x14\x14\0`;
export const note = (seconds, text) => `+${seconds}\x14${text}\x14\0`;
export const rows = (annotations) =>
  annotations.items.map((item) => [`${item.onset}`, `${item.duration}`, item.description]);
export const values = async (raw, options) => [...(await raw.getData(options)).data];

/** Two noisy EEG channels, an EOG channel and triggers, with annotations on samples. */
export function noisyRaw({ sfreq = 300, nTimes = 900, items, ...more } = {}) {
  const random = seededRandom(1);
  const data = Float64Array.from({ length: 4 * nTimes }, (_, i) =>
    i < 3 * nTimes ? (random() - 0.4) * 1e-4 : i % 97 === 0 ? 255 : 0,
  );
  const info = new Info({
    sfreq,
    chNames: ["Fz", "Cz", "EOG", "Trigger"],
    chTypes: ["eeg", "eeg", "eog", "stim"],
    bads: ["Cz"],
    measDate: "2020-03-02T10:20:30.25Z",
    highpass: 0.1,
    lowpass: 40,
    subject: { hisId: "S01", sex: 2, birthday: "1990-05-17", firstName: "A", lastName: "B", hand: 1 },
    ...more,
  });
  const at = (sample) => sampleToTime(sample, sfreq);
  const usual = [
    { onset: at(1), duration: at(7), description: "stimulus/é日本" },
    { onset: at(500), duration: at(100), description: "BAD_jump", chNames: ["Fz", "Cz"] },
  ];
  return new Raw({
    info,
    data: { data, shape: [4, nTimes] },
    annotations: new Annotations({ items: items ?? usual }),
  });
}
