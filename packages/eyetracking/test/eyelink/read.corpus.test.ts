import {
  blinksOf,
  calibrationsOf,
  fixationsOf,
  measureEyeEvents,
  readRawEyelink,
  saccadesOf,
  trackerAnnotations,
} from "@epochal/eyetracking";
import { corpusExpected, corpusPath, python, relativeError } from "test-support";
import { expect, test } from "vitest";

const FILES = corpusExpected("eyelink/");

test.each(FILES)("%s has the counts of its own lines", async (path, expected) => {
  const raw = await readRawEyelink(corpusPath(path));
  const all = trackerAnnotations(raw);
  const gaps = all.filter(({ description }) => description === "BAD_ACQ_SKIP").items;
  expect({
    type: "eyelink",
    blocks: raw.info.foreign.eyetracking.blocks.length,
    sample_lines: gaps.reduce((left, { duration }) => left - duration.mul(raw.sfreq).toNumber(), raw.nTimes),
    fixations: fixationsOf(all).length,
    saccades: saccadesOf(all).length,
    blinks: blinksOf(all).length,
    messages: all.filter(({ extras }) => extras.message_kind).length,
  }).toEqual(expected);
  expect(calibrationsOf(raw).at(-1).points.length).toBeGreaterThanOrEqual(5);
});

test("the samples are MNE's, where it can read them", async () => {
  const paths = ["bino500", "monoRemote250", "test_eyelink", "test_eyelink_HREF"].map((name) =>
    corpusPath(`eyelink/${name}.asc`),
  );
  const source = `
import warnings
warnings.simplefilter("ignore")
raws = [mne.io.read_raw_eyelink(path) for path in args]
for raw in raws:
    raw.apply_function(lambda pupil: np.where(pupil == 0, np.nan, pupil), picks="pupil")
emit([[raw.ch_names, raw.get_data()] for raw in raws])`;
  for (const [i, [names, data]] of (await python(source, paths)).entries()) {
    const raw = await readRawEyelink(paths[i], { hrefAngle: "arcsine" });
    expect(raw.chNames).toEqual(names);
    expect(relativeError((await raw.getData()).data, data)).toBeLessThan(1e-14);
  }
});

test.each(["test_eyelink", "test_eyelink_HREF", "bino500", "mono2000"])(
  "our measurements of %s agree with the tracker's",
  async (name) => {
    const raw = await readRawEyelink(corpusPath(`eyelink/${name}.asc`));
    const { annotations } = await measureEyeEvents(raw, { remeasure: true });
    for (const { id, extras } of saccadesOf(raw)) {
      const ours = annotations.byId(id).extras;
      expect(ours.contains_blink).toBe(extras.contains_blink);
      if (extras.contains_blink) continue;
      expect(Math.abs(ours.amplitude_deg / extras.amplitude_deg - 1)).toBeLessThan(0.03);
      expect(Math.abs(ours.peak_velocity_deg_s / extras.peak_velocity_deg_s - 1)).toBeLessThan(0.1);
    }
  },
);
