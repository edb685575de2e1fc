// Writes BrainVision files from the specification, with none of the package's code.
import { Annotations, Info, memoryFolder, Raw } from "@epochal/core-spec";

const lines = (entries) =>
  Object.entries(entries).flatMap(([key, value]) => (value === undefined ? [] : `${key}=${value}`));

/** By default two channels in volts, which hold 1, 2, 3 and 10, 20, 30 at 1000 Hz. */
export function buildFiles({
  common = {},
  binary = {},
  channels = ["A,,1,V", "B,,1,V"],
  more = [],
  markers = [],
  data,
} = {}) {
  const header = [
    "Brain Vision Data Exchange Header File Version 1.0",
    "[Common Infos]",
    ...lines({
      Codepage: "UTF-8",
      DataFile: "r.eeg",
      MarkerFile: "r.vmrk",
      DataFormat: "BINARY",
      DataOrientation: "MULTIPLEXED",
      NumberOfChannels: channels.length,
      SamplingInterval: 1000,
      ...common,
    }),
    "[Binary Infos]",
    ...lines({ BinaryFormat: "INT_16", ...binary }),
    "[Channel Infos]",
    ...channels.map((channel, i) => `Ch${i + 1}=${channel}`),
    ...more,
  ];
  const marks = [
    "Brain Vision Data Exchange Marker File, Version 1.0",
    "[Common Infos]",
    "DataFile=r.eeg",
    "[Marker Infos]",
    ...markers.map((marker, i) => `Mk${i + 1}=${marker}`),
  ];
  const samples = data ?? Int16Array.of(1, 10, 2, 20, 3, 30);
  return {
    "r.vhdr": Buffer.from(header.join("\r\n")),
    "r.vmrk": Buffer.from(marks.join("\r\n")),
    "r.eeg": Buffer.from(typeof samples === "string" ? samples : samples.buffer),
  };
}

export const open = (files, name = "r.vhdr") => memoryFolder(Object.entries(files)).open(name);
export const values = async (raw, options) => [...(await raw.getData(options)).data];

/** A recording with much that the format has no field for. */
export function richRaw() {
  const info = new Info({
    sfreq: 300,
    channels: [
      { name: "F z,1", type: "eeg", loc: [-0.02, 0.06, 0.07] },
      { name: "Cz", type: "eeg", loc: [0, 0, 0.095] },
      { name: "EOG", type: "eog" },
      { name: "STI", type: "stim" },
    ],
    bads: ["Cz"],
    measDate: "2020-03-02T10:20:30.25Z",
    highpass: 0.1,
    lowpass: 40,
    description: "[Comment] a=b\n日本",
  });
  const data = Float64Array.from({ length: 1200 }, (_, i) => (i < 900 ? ((i % 23) - 9) * 1e-6 : i % 5));
  const items = [
    { onset: "1/300", description: "Stimulus/S  1", extras: { trial: 1 }, hed: "Red", id: "a" },
    { onset: "1/7", duration: null, description: "é, 日本" },
    { onset: "1/2", duration: "1/10", description: "BAD_jump", chNames: ["Cz", "EOG"] },
  ];
  return new Raw({
    info,
    data: { data, shape: [4, 300] },
    firstSample: 150,
    annotations: new Annotations({ items }),
  });
}
