// Each real export against its own cells, which are read here with nothing but a split.
import { readFileSync } from "node:fs";
import { fixationsOf, readGaze, screenOf, trackerAnnotations } from "@epochal/eyetracking";
import { corpusPath } from "test-support";
import { expect, test } from "vitest";
import { channel } from "../builders.js";

const number = (cell) => Number.parseFloat(cell?.replace(",", "."));

const EXPORTS = {
  "tobii-pro-lab.tsv": {
    columns: { time: "Recording timestamp [ms]", ticks: 1e3, xpos_right: "Gaze point right X [DACS px]" },
    isSample: (row) => row.Sensor === "Eye Tracker",
    isValid: (row) => row["Validity right"] === "Valid",
    marker: (row) => row.Event,
    expected: { chNames: ["xpos_right", "ypos_right", "pupil_right"], gaps: 0, isKept: true },
    screen: { resolution: [1920, 1080], size: [0.528, 0.297], distance: 0.583 },
  },
  "tobii-studio.tsv": {
    columns: { time: "Timestamp", ticks: 1e3, xpos_right: "GazePointXRight" },
    isSample: (row) => row.Number !== "",
    isValid: (row) => row.ValidityRight === "0",
    marker: (row) => row.Event,
    expected: {
      chNames: ["left", "right"].flatMap((eye) => [`xpos_${eye}`, `ypos_${eye}`, `pupil_${eye}`]),
      gaps: 0,
      isKept: true,
    },
    screen: { distance: 0.692 },
  },
  "smi-begaze.txt": {
    columns: { time: "Time", ticks: 1e6, xpos_left: "L POR X [px]" },
    isSample: (row) => row.Type === "SMP",
    isValid: (row) => number(row["L POR X [px]"]) !== 0,
    marker: (row) => row.Type === "MSG" && row["L Dia X [px]"].slice("# Message: ".length),
    expected: {
      chNames: ["left", "right"].flatMap((eye) => [`xpos_${eye}`, `ypos_${eye}`, `pupil_${eye}`]),
      gaps: 12,
      isKept: false,
    },
    screen: { resolution: [640, 480], size: [0.376, 0.301], distance: 0.7 },
  },
  "gazepoint.csv": {
    columns: { time: "TIME(2023/02/22 14:26:24.897)", ticks: 1, xpos: "BPOGX" },
    isValid: (row) => row.BPOGV === "1",
    marker: (row) => row.KB.trim() && `key/${row.KB}`,
    expected: { chNames: ["xpos", "ypos", "pupil_left", "pupil_right"], gaps: 0, isKept: false },
    screen: {},
  },
  "pupil-core.csv": {
    columns: { time: "timestamp", ticks: 1, xpos: "norm_pos_x" },
    isValid: (row) => number(row.confidence) >= 0.6,
    expected: { chNames: ["xpos", "ypos"], gaps: 0, isKept: false },
    screen: {},
  },
};

function rowsOf(path) {
  const lines = readFileSync(path, "utf8")
    .replace(/^\ufeff/, "")
    .split(/[\r\n]+/);
  const [header, ...rows] = lines
    .filter((line) => line && !line.startsWith("##"))
    .map((line) => line.split(path.endsWith(".csv") ? "," : "\t"));
  return rows.map((cells) => Object.fromEntries(header.map((name, k) => [name, cells[k]])));
}

test.each(Object.keys(EXPORTS))(
  "every sample and marker of %s is within a period of its stamp",
  async (name) => {
    const { columns, isSample = () => true, isValid, marker = () => "", expected, screen } = EXPORTS[name];
    const { time, ticks, ...gaze } = columns;
    const [[chName, column]] = Object.entries(gaze);
    const [path, codes] = [corpusPath(`trackers/${name}`), []];
    const raw = await readGaze(path, { onNotice: ({ code }) => codes.push(code) });
    const gaps = raw.annotations.items.filter(({ description }) => description === "BAD_ACQ_SKIP");
    expect({ chNames: raw.chNames, gaps: gaps.length, isKept: !codes.includes("stamps-resampled") }).toEqual(
      expected,
    );
    expect(screenOf(raw)).toEqual(screen);

    const rows = rowsOf(path);
    const samples = rows.filter(isSample);
    const rate = raw.sfreq.toNumber();
    const positionOf = (row) => ((number(row[time]) - number(samples[0][time])) / ticks) * rate;
    const positions = samples.map(positionOf);
    const values = samples.map((row) => (isValid(row) ? number(row[column]) : Number.NaN));
    const ours = await channel(raw, chName);
    expect(Math.abs(raw.nTimes - 1 - positions.at(-1))).toBeLessThan(1);
    if (expected.isKept) {
      expect(ours).toEqual(values);
      expect(Math.max(...positions.map((position, i) => Math.abs(position - i)))).toBeLessThan(1);
    } else {
      // A resampled value lies between those of the rows on its two sides. It is lost only beside a lost row or in a gap.
      const misplaced = ours.filter((value, k) => {
        const next = positions.findIndex((position) => position >= k);
        const sides = next < 0 ? [values.at(-1)] : values.slice(Math.max(0, next - 1), next + 1);
        if (Number.isNaN(value))
          return !sides.some(Number.isNaN) && positions[next] - positions[next - 1] < 1.8;
        const known = sides.filter(Number.isFinite);
        return !(value >= Math.min(...known) - 1e-9 && value <= Math.max(...known) + 1e-9);
      });
      expect(misplaced).toEqual([]);
    }

    const marks = trackerAnnotations(raw).items;
    for (const row of rows.filter(marker)) {
      const distances = marks
        .filter(({ description }) => description === marker(row))
        .map(({ onset }) => Math.abs(onset.toNumber() * rate - positionOf(row)));
      expect(Math.min(...distances)).toBeLessThan(1);
    }
  },
);

test("Pro Lab's fixations last as long as it says, and are where it says", async () => {
  const path = corpusPath("trackers/tobii-pro-lab.tsv");
  const rows = rowsOf(path).filter((row) => row["Eye movement type"] === "Fixation");
  const stated = [...new Map(rows.map((row) => [row["Eye movement type index"], row])).values()];
  const ours = fixationsOf(await readGaze(path));
  expect(ours.map(({ extras }) => extras.x_px)).toEqual(
    stated.map((row) => number(row["Fixation point X [DACS px]"])),
  );
  // The file is cut in its last fixation.
  for (const [k, { duration }] of ours.slice(0, -1).entries())
    expect(
      Math.abs(1000 * duration.toNumber() - number(stated[k]["Eye movement event duration [ms]"])),
    ).toBeLessThan(4);
});
