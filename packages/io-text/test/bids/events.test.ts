import { readFileSync } from "node:fs";
import { validateFile } from "@epochal/core-spec";
import { readAnnotationsBids, validateBidsHed, writeAnnotationsBids } from "@epochal/io-text";
import { collectNotices, failure, scratchFolder } from "test-support";
import { describe, expect, test } from "vitest";
import { brief, bytes, plugins, RICH, roundTrip, tsv, writeTree } from "../samples.js";

const scratch = scratchFolder();
const EVENTS = "sub-01/eeg/sub-01_task-go_events.tsv";
const SIDECAR = {
  trial_type: { HED: { show: "Sensory-event, (Def/Shape, ({colour}, {size}))", press: "Agent-action" } },
  colour: { Levels: { r: "red" }, HED: { r: "Red", b: "Blue" } },
  size: { HED: "Width/# cm" },
  delay: { HED: "Item-interval/#" },
  definitions: { HED: { shape: "(Definition/Shape, (Square))" } },
};
const ROWS = [
  "onset | duration | trial_type | colour | size | delay | HED",
  "5 | 0 | show | n/a | n/a | n/a | Label/late",
  "1 | 0 | show | r | 2.50 | 3 | n/a",
  "1 | 0 | press | b | n/a | n/a | n/a",
  "7 | 0 | n/a | n/a | n/a | n/a | n/a",
];
let count = 0;
const dataset = (files = {}) =>
  writeTree(scratch(`set${count++}`), {
    "dataset_description.json": { HEDVersion: ["8.4.0"] },
    "task-go_events.json": SIDECAR,
    [EVENTS]: tsv(...ROWS),
    ...files,
  });

test("a row without an onset is reported, an unknown duration stays unknown, a negative onset is kept", async () => {
  const { notices, onNotice } = collectNotices();
  const file = tsv("onset | duration | trial_type", "n/a | 0 | a", " | 0 | b", "2 | n/a | c", "-1 | 0 | d");
  expect(brief(await readAnnotationsBids(bytes(file), { onNotice }))).toEqual(["-1 0 d", "2 null c"]);
  expect(notices.map(({ code, place }) => [code, place.line])).toEqual([
    ["row-skipped", 2],
    ["row-skipped", 3],
  ]);
});

test("every column is kept both ways, and the caller can pick the label column", async () => {
  const file = tsv(
    "onset | duration | trial_type | value | hand | subject",
    "1 | 0 | n/a | 5 | left | 007",
    "2 | 0 | n/a | 6 | right | n/a",
  );
  for (const [label, expected] of [
    [undefined, ["5", "6"]],
    ["hand", ["left", "right"]],
  ]) {
    const read = await readAnnotationsBids(bytes(file), { label });
    expect(read.items.map((item) => item.description)).toEqual(expected);
    expect(read.at(0).extras).toEqual({ trial_type: null, value: 5, hand: "left", subject: "007" });
    const { back, text } = await roundTrip("sub-01_events.tsv", read);
    expect([text, back.equals(read)]).toEqual([file, true]);
  }
  expect((await failure(() => readAnnotationsBids(bytes(file), { label: "foot" }))).message).toContain(
    '"hand"',
  );
});

describe("onset wins over sample, and a disagreement is reported", () => {
  const table = (samples) =>
    tsv("onset | duration | trial_type | sample", ...samples.map((n, i) => `${i + 1} | 0 | a | ${n}`));
  test.each([
    [[250, 500, 790], undefined, [4]],
    [[250, 500, 750], undefined, []],
    [[1250, 1500, 1750, 2000, 2250], undefined, []],
    [[250, 502, 750], 250, [3]],
    [[251, 501, 751], 250, []],
    [[500], 250, [2]],
  ])("%j at %s Hz", async (samples, sfreq, lines) => {
    const { notices, onNotice } = collectNotices();
    const read = await readAnnotationsBids(bytes(table(samples)), { sfreq, onNotice });
    expect(read.items.map(({ onset }) => onset.toNumber())).toEqual(samples.map((_, i) => i + 1));
    expect(notices.map(({ code, place }) => [code, place.line])).toEqual(
      lines.map((line) => ["sample-mismatch", line]),
    );
  });

  test("the rate comes from the recording's sidecar", async () => {
    const path = dataset({
      [EVENTS]: table([250, 500]),
      "task-go_events.json": {},
      "task-go_eeg.json": { SamplingFrequency: 500 },
    });
    const { codes, onNotice } = collectNotices();
    await readAnnotationsBids(path(EVENTS), { onNotice });
    expect(codes).toEqual(["sample-mismatch"]);
  });
});

test("HED is assembled as BIDS says, from unsorted rows, shared onsets, n/a cells and references", async () => {
  const path = dataset()(EVENTS);
  const read = await readAnnotationsBids(path);
  expect(read.items.map((item) => item.hed)).toEqual([
    "Sensory-event, (Def/Shape, (Red, Width/2.50 cm)), Item-interval/3",
    "Agent-action",
    "Sensory-event, (Def/Shape), Label/late",
    null,
  ]);
  expect(read.header).toMatchObject({
    hedVersion: "8.4.0",
    hedDefinitions: ["(Definition/Shape, (Square))"],
  });
  expect(await validateBidsHed(path)).toEqual([]);
});

test("an error gives the row and the real cause", async () => {
  const sidecar = { ...SIDECAR, colour: { HED: { r: "Redd", b: "Blue", g: "Grene" } } };
  const rows = [...ROWS, "9 | 0 | show | b | wide | n/a | n/a", "1 | 0 | press | n/a | n/a | n/a | n/a"];
  const issues = await validateBidsHed(
    dataset({ "task-go_events.json": sidecar, [EVENTS]: tsv(...rows) })(EVENTS),
  );
  expect(issues.map(({ code, place }) => [code, place.line ?? place.field])).toEqual([
    ["hed-tag-invalid", "/colour/HED/g"],
    ["hed-tag-invalid", 3],
    ["hed-value-invalid", 6],
    ["hed-tag-expression-repeated", 7],
  ]);
  expect(issues[1].message).toMatch(/"Redd".*task-go_events.json, \/colour\/HED\/r/);
});

test("a sidecar's own faults are found", async () => {
  const sidecar = { trial_type: { HED: { show: "Red, {nothing}", press: 3 } }, size: { HED: "Width" } };
  const issues = await validateBidsHed(dataset({ "task-go_events.json": sidecar })(EVENTS));
  expect(issues.filter(({ path }) => path === "").map(({ code }) => code)).toEqual([
    "hed-sidecar-invalid",
    "hed-sidecar-braces-invalid",
    "hed-placeholder-invalid",
  ]);
});

test("a damaged sidecar leaves the table readable, but not valid, and is not written over", async () => {
  const path = dataset({ "task-go_events.json": '{\n"a": 1,\n}' })(EVENTS);
  const { notices, onNotice } = collectNotices();
  const read = await readAnnotationsBids(path, { onNotice });
  expect(read.length).toBe(4);
  expect(notices).toMatchObject([
    { code: "companion-skipped", place: { line: 2, file: expect.stringContaining("task-go_events.json") } },
  ]);
  expect((await validateFile(path, { plugins })).issues).toMatchObject([
    { code: "bad-json", severity: "error" },
  ]);
  expect(await validateBidsHed(path, { onNotice })).toMatchObject([{ code: "hed-sidecar-invalid" }]);
  expect((await failure(() => writeAnnotationsBids(path, read, { overwrite: true }))).code).toBe("bad-json");
});

test("a key that a sidecar states twice is reported", async () => {
  const { codes, onNotice } = collectNotices();
  await readAnnotationsBids(dataset({ "task-go_events.json": '{"a": 1, "a": 2}' })(EVENTS), { onNotice });
  expect(codes).toEqual(["duplicate-field"]);
});

test("HED in the wrong place of a sidecar is an error, whether or not a row uses it", async () => {
  const sidecar = {
    definitions: SIDECAR.definitions,
    colour: {
      HED: {
        r: "Red, (Definition/Beside, (Blue))",
        b: "Blue",
        g: "(Def-expand/None, (Square))",
        "n/a": "Gray",
      },
    },
    size: { Levels: { HED: { big: "Large" } } },
  };
  const issues = await validateBidsHed(dataset({ "task-go_events.json": sidecar })(EVENTS));
  expect(issues.map(({ code, place }) => [code, place.field])).toEqual([
    ["hed-definition-invalid", "/colour/HED/r"],
    ["hed-sidecar-invalid", "/colour/HED/n~1a"],
    ["hed-sidecar-invalid", "/size/Levels/HED"],
    ["hed-def-expand-invalid", "/colour/HED/g"],
  ]);
});

test("a row without an onset has its HED checked, and may have no temporal tag", async () => {
  const tags = ["(Def/Shape, Onset)", "(Delay/2 s, (Red))", "Redd", "Label/Onset"];
  const files = {
    [EVENTS]: tsv("onset | duration | trial_type | HED", ...tags.map((hed) => `n/a | 0 | n/a | ${hed}`)),
  };
  const issues = await validateBidsHed(dataset(files)(EVENTS), { onNotice() {} });
  expect(issues.map(({ code, place }) => [code, place.line])).toEqual([
    ["hed-temporal-tag-error", 2],
    ["hed-temporal-tag-error", 3],
    ["hed-tag-invalid", 4],
  ]);
});

test.each([
  ["x_events.tsv", "n/a", "warning"],
  ["x_events.tsv", "", "error"],
  ["x.csv", "n/a", "error"],
])("in %s, an onset of %j is an issue of the severity %s", async (name, onset, severity) => {
  const file = new File([tsv("onset | duration | description", "1 | 0 | a", `${onset} | 0 | b`)], name);
  expect((await validateFile(file, { plugins })).issues).toMatchObject([{ code: "row-skipped", severity }]);
});

test("a nearer sidecar replaces a column whole, and one of another task or outside the dataset does not apply", async () => {
  writeTree(scratch(), { "events.json": { onset: { HED: "Label/#" } } });
  const path = dataset({
    "sub-01/sub-01_events.json": { trial_type: { HED: { show: "Green" } } },
    "sub-01/eeg/sub-01_task-stop_events.json": { delay: { HED: "Label/#" } },
  });
  const { notices, onNotice } = collectNotices();
  expect((await readAnnotationsBids(path(EVENTS), { onNotice })).at(0).hed).toBe(
    "Green, Red, Width/2.50 cm, Item-interval/3",
  );
  expect(notices).toMatchObject([
    { code: "hed-sidecar-key-missing", place: { line: 4, field: "trial_type" } },
  ]);
});

test("a table written back into its dataset does not get its HED twice, and keeps the columns' descriptions", async () => {
  const path = dataset();
  const read = await readAnnotationsBids(path(EVENTS));
  await writeAnnotationsBids(path(EVENTS), read, { overwrite: true });
  expect((await readAnnotationsBids(path(EVENTS))).equals(read)).toBe(true);
  const own = JSON.parse(readFileSync(path(EVENTS.replace(".tsv", ".json")), "utf8"));
  expect([own.colour.Levels, own.colour.HED, own.hed_definitions]).toEqual([
    { r: "red" },
    undefined,
    undefined,
  ]);
});

test.each(["events", "run_events"])(
  "a document named %s.json is neither replaced nor taken for a sidecar",
  async (stem) => {
    const path = writeTree(scratch(stem), { [`${stem}.json`]: RICH });
    await writeAnnotationsBids(path(`${stem}.tsv`), RICH, { overwrite: true });
    expect(readFileSync(path(`${stem}.json`), "utf8")).toBe(JSON.stringify(RICH));
    expect((await readAnnotationsBids(path(`${stem}.tsv`))).equals(RICH)).toBe(true);
  },
);

test("channels are split as the sidecar says", async () => {
  const files = {
    "x_events.tsv": tsv("onset | duration | trial_type | channel", "1 | 1 | BAD | Fz, Cz"),
    "x_events.json": { channel: { Delimiter: "," } },
  };
  expect(
    (await readAnnotationsBids(writeTree(scratch("channels"), files)("x_events.tsv"))).at(0).chNames,
  ).toEqual(["Fz", "Cz"]);
});
