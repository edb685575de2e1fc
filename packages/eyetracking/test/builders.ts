import { Annotations, Info, Raw } from "@epochal/core-spec";
import { readRawEyelink } from "@epochal/eyetracking";

export const bytesOf = (...lines) => new TextEncoder().encode(`${lines.flat(3).join("\n")}\n`);

/** The lines that open a block. */
export function opening(start, { eyes = "LEFT", rate = 500, columns = "", kind = "GAZE" } = {}) {
  return [
    `START\t${start} \t${eyes}\tSAMPLES\tEVENTS`,
    "PUPIL\tAREA",
    `EVENTS\t${kind}\t${eyes}\tRATE\t${rate}.00\tTRACKING\tCR\tFILTER\t2`,
    `SAMPLES\t${kind}\t${eyes}\t${columns}\tRATE\t${rate}.00\tTRACKING\tCR\tFILTER\t2`,
  ];
}

/** Samples of one eye whose x is their own time stamp, so that a test can see where each one went. */
export function samples(first, last, step = 2) {
  const stamps = Array.from({ length: (last - first) / step + 1 }, (_, i) => first + i * step);
  return stamps.map((stamp) => `${stamp}\t  ${stamp}.0\t  300.5\t  900.0\t...`);
}

export function block(first, last, options = {}, inside = []) {
  const rows = samples(first, last, 1000 / (options.rate ?? 500));
  return [
    ...opening(first, options),
    ...rows,
    ...inside,
    `END\t${last + 1} \tSAMPLES\tEVENTS\tRES\t40.00\t40.00`,
  ];
}

export const readAsc = (lines, options = {}) => readRawEyelink(bytesOf(lines), options);

export async function channel(raw, name) {
  return [...(await raw.getData({ picks: [name] })).data];
}

/** Annotations as [description, onset, duration], in milliseconds. */
export function spans(annotations, description = null) {
  return [...annotations]
    .filter((item) => description === null || item.description === description)
    .map((item) => [item.description, item.onset.mul(1000).toNumber(), item.duration?.mul(1000).toNumber()]);
}

/** A recording from rows of samples, by channel name. */
export function rawOf(rows, { sfreq = 500, items = [], unit = "px", ...rest } = {}) {
  const channels = Object.keys(rows).map((name) =>
    /pos/.test(name)
      ? { name, type: "eyegaze", unit }
      : { name, type: /pupil/.test(name) ? "pupil" : /STI|DIN/.test(name) ? "stim" : "eeg" },
  );
  const data = Float64Array.from(Object.values(rows).flatMap((row) => [...row]));
  return new Raw({
    info: new Info({ sfreq, channels }),
    data: { data, shape: [channels.length, data.length / channels.length] },
    annotations: new Annotations({ items }),
    ...rest,
  });
}

/** A copy of a recording after `change` has edited its rows in place. */
export async function edited(raw, change) {
  const { data, shape } = await raw.getData();
  change(raw.chNames.map((_, row) => data.subarray(row * shape[1], (row + 1) * shape[1])));
  return raw.with({ data: { data, shape } });
}
