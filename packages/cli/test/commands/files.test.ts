import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { annotationsFromJson } from "@epochal/core-spec";
import { readRawFif } from "@epochal/io-fif";
import { readEventsEve } from "@epochal/io-text";
import { scratchFolder } from "test-support";
import { describe, expect, test } from "vitest";
import { done, epochal, factsOf, gazeTable, writeRecording } from "../epochal.js";

const scratch = scratchFolder();
const path = scratch("a_raw.fif");
const raw = await writeRecording(path);
const readJson = (name) => JSON.parse(readFileSync(scratch(name), "utf8"));

function document(name, items, more = {}) {
  writeFileSync(scratch(name), JSON.stringify({ spec: "1.0", type: "annotations", ...more, items }));
  return scratch(name);
}

test("info gives a recording's facts", async () => {
  expect(await factsOf(path)).toMatchObject({
    type: "raw",
    sfreq: "128",
    n_times: 5120,
    first_sample: 0,
    ch_names: raw.chNames,
    ch_types: raw.info.chTypes,
    bads: [],
    meas_date: raw.info.measDate,
    n_annotations: raw.annotations.length,
  });
  expect((await done`info ${path}`).stdout).toMatch(/Annotations +.*stimulus\/left \(\d+\)/);
});

describe("convert", () => {
  test.each(["x.json", "x.pb", "x.csv", "x.txt", "x.tsv", "x-annot.fif", "x-annot.h5"])(
    "annotations come out of a recording as %s, and go back in",
    async (name) => {
      await done`convert ${path} ${scratch(name)}`;
      expect((await factsOf(scratch(name))).type).toBe("annotations");
      await done`convert ${path} ${scratch("back_raw.fif")} --annotations ${scratch(name)} --overwrite`;
      expect(await (await readRawFif(scratch("back_raw.fif"))).equals(raw)).toBe(true);
    },
  );

  test.each(["x.edf", "x.bdf", "x.vhdr", "x_raw.fif.gz"])("a recording becomes %s", async (name) => {
    await done`convert ${path} ${scratch(name)}`;
    expect(await factsOf(scratch(name))).toMatchObject({
      type: "raw",
      n_times: 5120,
      ch_names: raw.chNames,
      n_annotations: raw.annotations.length,
    });
  });

  test("events come out of a recording, and become annotations at a stated rate", async () => {
    await done`convert ${path} ${scratch("x.eve")}`;
    const events = await readEventsEve(scratch("x.eve"));
    writeFileSync(scratch("bare.eve"), events.toRows().join("\n").replaceAll(",", " "));
    expect((await epochal`convert ${scratch("bare.eve")} ${scratch("eve.csv")}`).stderr).toContain("--sfreq");
    await done`convert ${scratch("bare.eve")} ${scratch("eve-annot.json")} --sfreq 128`;
    const onsets = (items) => items.map(({ onset }) => String(onset));
    expect(onsets(readJson("eve-annot.json").items)).toEqual(
      onsets(raw.annotations.items.filter(({ isBad }) => !isBad)),
    );
  });

  test("flags settle what a table leaves open", async () => {
    writeFileSync(
      scratch("odd.tsv"),
      Buffer.from("onset\tduration\ttrial_type\tword\n1,250\t0\ta\t\x93\xfa\n", "latin1"),
    );
    await done`convert ${scratch("odd.tsv")} ${scratch("odd.json")} --label word --encoding shift_jis --decimal ,`;
    expect(readJson("odd.json").items).toMatchObject([{ onset: "5/4", description: "日" }]);
  });

  test("a file can replace itself", async () => {
    await done`convert ${path} ${scratch("self_raw.fif")}`;
    await done`convert ${scratch("self_raw.fif")} ${scratch("self_raw.fif")} --overwrite`;
    expect(await (await readRawFif(scratch("self_raw.fif"))).equals(raw)).toBe(true);
  });

  test("epochs do not become a recording, or silently their annotations", async () => {
    await done`epochs ${path} -o ${scratch("x-epo.fif")}`;
    expect(await epochal`convert ${scratch("x-epo.fif")} ${scratch("epo.edf")}`).toMatchObject({
      code: 2,
      stderr: expect.stringContaining(".fif"),
    });
  });

  test("a BIDS recording picks up its tables", async () => {
    mkdirSync(scratch("sub-01", "eeg"), { recursive: true });
    const bids = (suffix) => scratch("sub-01", "eeg", `sub-01_task-x_${suffix}`);
    await done`convert ${path} ${bids("eeg.edf")} --annotations ${document("none.json", [])}`;
    writeFileSync(bids("events.tsv"), "onset\tduration\ttrial_type\n1.5\t0\ttone\n");
    writeFileSync(bids("channels.tsv"), "name\ttype\tunits\tstatus\nFp1\tEOG\tuV\tgood\nCz\tEEG\tuV\tbad\n");
    const facts = await factsOf(bids("eeg.edf"));
    expect([facts.descriptions, facts.bads, facts.ch_types[facts.ch_names.indexOf("Fp1")]]).toEqual([
      { tone: 1 },
      ["Cz"],
      "eog",
    ]);
    expect(JSON.parse((await done`info ${bids("eeg.edf")} --json --no-bids`).stdout).n_annotations).toBe(0);
  });
});

describe("validate", () => {
  const item = { onset: "1/2", duration: "0", description: "x" };
  const check = async (...args) => {
    const { code, stdout } = await epochal`validate ${args} --json`;
    return { code, ...JSON.parse(stdout) };
  };

  test("a good file is valid", async () => {
    expect(await check(document("good.json", [{ ...item, hed: "Sensory-event" }]), path)).toEqual({
      code: 0,
      valid: true,
      issues: [],
    });
  });

  test("every issue of every file is listed with its place", async () => {
    const rules = document("rules.json", [
      { ...item, onset: "2/4" },
      { ...item, description: 3 },
    ]);
    const hed = document("hed.json", [
      { ...item, onset: "9" },
      { ...item, hed: "Not-a-tag" },
    ]);
    const { code, valid, issues } = await check(rules, hed, scratch("missing.json"));
    expect([code, valid]).toEqual([1, false]);
    expect(issues.map(({ file, severity, path }) => [file, severity, path]).sort()).toEqual([
      [hed, "error", "/items/1/hed"],
      [scratch("missing.json"), "error", ""],
      [rules, "error", "/items/0/onset"],
      [rules, "error", "/items/1/description"],
    ]);
    expect(Object.keys(issues[0])).toEqual(["file", "code", "severity", "path", "message"]);
  });

  test("a HED error in a BIDS table names its line", async () => {
    writeFileSync(
      scratch("task-x_events.tsv"),
      "onset\tduration\ttrial_type\tHED\n2\t0\ta\tRed\n1\t0\tb\tNot-a-tag\n",
    );
    const { code, stdout } = await epochal`validate ${scratch("task-x_events.tsv")}`;
    expect([code, stdout]).toEqual([1, expect.stringMatching(/error.*line 3.*Not-a-tag/)]);
  });

  test("a table with an unusable row is not valid, and the HED of its other rows is checked", async () => {
    writeFileSync(
      scratch("gap.csv"),
      "onset,duration,description,hed\n5,0,late,Not-a-tag\nn/a,0,b,\n1,0,c,Red\n",
    );
    const { code, issues } = await check(scratch("gap.csv"));
    expect([code, issues.map(({ severity, message }) => `${severity} ${message}`)]).toEqual([
      1,
      [expect.stringMatching(/^error line 3/), expect.stringMatching(/^error "late" at 5 s: .*Not-a-tag/)],
    ]);
  });

  test("a recording that is cut short is not valid", async () => {
    const whole = readFileSync(path);
    writeFileSync(scratch("cut_raw.fif"), whole.subarray(0, whole.length - 50_000));
    expect(await check(scratch("cut_raw.fif"))).toMatchObject({ code: 1, valid: false });
  });

  test("--decimal settles a table that can be read in two ways", async () => {
    const table = scratch("two-ways.tsv");
    writeFileSync(table, "onset\tduration\ttrial_type\n1,250\t0\ta\n");
    expect([(await check(table)).valid, (await check(table, "--decimal", ",")).valid]).toEqual([false, true]);
  });

  test("channels are checked against a recording", async () => {
    const named = document("named.json", [{ ...item, ch_names: ["Cz", "Nowhere"] }]);
    expect([(await check(named)).valid, (await check(named, "--recording", path)).issues[0].path]).toEqual([
      true,
      "/items/0/ch_names/1",
    ]);
  });
});

describe("gaze", () => {
  writeFileSync(scratch("gaze.tsv"), gazeTable());
  const SETUP = "--sfreq 500 --screen-px 1024x768 --screen-m 0.38x0.30 --distance 0.67".split(" ");

  test("--detect finds and measures the saccades of a plain table", async () => {
    await done`gaze ${scratch("gaze.tsv")} -o ${scratch("eye.json")} --detect ${SETUP}`;
    const events = annotationsFromJson(readJson("eye.json"));
    expect([events.count().get("saccade"), events.count().get("fixation")]).toEqual([4, 5]);
  });

  test("a table without events says to detect them", async () => {
    expect(await epochal`gaze ${scratch("gaze.tsv")} -o ${scratch("no.json")} ${SETUP}`).toMatchObject({
      code: 1,
      stderr: expect.stringContaining("--detect"),
    });
  });

  test("gaze is drawn, and reported on", async () => {
    await done`plot gaze ${scratch("gaze.tsv")} -o ${scratch("gaze.svg")} --detect ${SETUP}`;
    await done`report ${scratch("gaze.tsv")} -o ${scratch("gaze.html")} --detect ${SETUP}`;
    for (const name of ["gaze.svg", "gaze.html"])
      expect(readFileSync(scratch(name), "utf8")).toMatch(/main sequence/i);
  });
});

describe("plot", () => {
  test.each([
    ["raw", "Time"],
    ["events", "stimulus/left"],
    ["evoked", "µV"],
    ["evoked --compare --picks Cz --events stimulus", "stimulus/right"],
    ["epochs-image --events stimulus --picks Pz --order rt --sigma 1", "Pz"],
    ["psd --fmax 40", "Frequency"],
    ["tfr --events stimulus --picks Oz --baseline -0.5:0 --mode percent", "Oz"],
    ["joint --events stimulus", "Hz"],
    ["topo --events stimulus --picks Oz --fmin 2 --fmax 55", "2–55 Hz"],
    ["topo --events stimulus", "Fp1"],
    ["topomap --events stimulus --times 0.1,0.3", "µV"],
    ["topomap --fmin 8 --fmax 12", "Hz"],
    ["sensors --title Cap", "Cap"],
  ])("%s draws from a recording", async (line, text) => {
    const [kind, ...flags] = line.split(" ");
    await done`plot ${kind} ${path} ${flags} -o ${scratch("figure.svg")} --overwrite`;
    expect(readFileSync(scratch("figure.svg"), "utf8")).toContain(text);
  });

  test("a figure that the file cannot give says what it needs", async () => {
    expect(await epochal`plot tfr ${document("notes.json", [])} -o ${scratch("no.svg")}`).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/holds annotations, but this needs a recording/),
    });
  });
});
