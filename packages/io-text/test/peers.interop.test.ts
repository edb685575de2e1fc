import { Annotations, Events, writeValues } from "@epochal/core-spec";
import { readAnnotationsBids } from "@epochal/io-text";
import { python, scratchFolder } from "test-support";
import { expect, test } from "vitest";
import { plugins, RICH, tsv, writeTree } from "./samples.js";

const scratch = scratchFolder();

async function written(name, value) {
  await writeValues(scratch(name), value, { plugins });
  return scratch(name);
}

test("MNE reads our files, and each annotation lands on its sample of a cropped recording", async () => {
  const origTime = "2020-01-01T00:00:00Z";
  const items = [
    {
      onset: "1/300",
      duration: "1/3",
      description: "trial #3",
      chNames: ["A:1", "Cz"],
      extras: { trial: 1, onset: "x" },
      id: "a",
    },
    {
      onset: "751/300",
      duration: null,
      description: "a,b",
      hed: "Red, Blue",
      extras: { trial: 2 },
      locked: true,
    },
    { onset: "2999/300", description: "日本", extras: { trial: 3, hit: true } },
    { onset: 11, description: "", extras: { trial: 4 } },
  ];
  const dated = new Annotations({
    items,
    origTime,
    offset: "100/300",
    hedDefinitions: ["(Definition/A, (Red))"],
  });
  const args = {
    annotations: [
      await written("dated.csv", dated),
      await written("dated.txt", dated),
      await written("undated.txt", dated.with({ origTime: null })),
      await written("one.txt", dated.slice(0, 1)),
      await written("none.txt", dated.slice(0, 0)),
    ],
    events: await written("a-eve.txt", new Events({ items: [[5, 0, 1]], eventId: { 日本: 1 }, sfreq: 300 })),
  };
  const { found, events } = await python(
    `
    found = []
    for path in args["annotations"]:
        read = mne.read_annotations(path)
        raw = mne.io.RawArray(np.zeros((2, 3600)), mne.create_info(["A:1", "Cz"], 300.0), first_samp=100)
        if "undated" not in path:
            raw.set_meas_date(1577836800)
        kept = raw.set_annotations(read).annotations
        found.append({
            "samples": np.round(kept.onset * 300).astype(int) - 100,
            "descriptions": kept.description.tolist(),
            "channels": [list(names) for names in kept.ch_names],
            "trials": [extras["trial"] for extras in kept.extras],
        })
    emit({"found": found, "events": mne.read_events(args["events"])})`,
    args,
  );
  const shared = {
    samples: [1, 751, 2999, 3300],
    channels: [["A:1", "Cz"], [], [], []],
    trials: [1, 2, 3, 4],
  };
  const escaped = { ...shared, descriptions: ["trial %233", "a%2Cb", "%E6%97%A5%E6%9C%AC", ""] };
  expect(found.slice(0, 3)).toEqual([
    { ...shared, descriptions: ["trial #3", "a,b", "日本", ""] },
    escaped,
    escaped,
  ]);
  expect(found.slice(3).map(({ samples }) => samples)).toEqual([[1], []]);
  expect(events).toEqual([[5, 0, 1]]);
});

test("pandas and hedtools read our BIDS table, and hedtools assembles a sidecar's HED as we do", async () => {
  const path = writeTree(scratch("set"), {
    "x_events.json": {
      trial_type: {
        HED: { show: "Sensory-event, (Square, ({colour}, {size}))", press: "Agent-action, {HED}" },
      },
      colour: { HED: { r: "Red" } },
      size: { HED: "Width/# cm" },
      delay: { HED: "Item-interval/#" },
    },
    "x_events.tsv": tsv(
      "onset | duration | trial_type | colour | size | delay | HED",
      "1 | 0 | show | r | 2.50 | 3 | Label/unused",
      "2 | 0 | show | n/a | 1 | n/a | n/a",
      "3 | 0 | show | n/a | n/a | n/a | n/a",
      "4 | 0 | press | r | n/a | 2 | Label/used",
    ),
  });
  const ours = (await readAnnotationsBids(path("x_events.tsv"))).items.map(({ hed }) => hed);
  const result = await python(
    `
    from pathlib import Path
    import hed, pandas as pd
    schema = hed.load_schema(str(next(Path(hed.__file__).parent.rglob("HED8.4.0.xml"))))
    table = lambda path: hed.TabularInput(path, sidecar=path.replace(".tsv", ".json"))
    ordered = lambda texts: [str(hed.HedString(text, schema).sorted()) for text in texts]
    frame = pd.read_csv(args["written"], sep="\\t")
    written = table(args["written"])
    issues = written.validate(schema) + hed.Sidecar(args["written"].replace(".tsv", ".json")).validate(schema)
    emit({
        "onsets": frame.onset.tolist(), "labels": frame.trial_type.tolist(), "unknown": frame.duration.isna().tolist(),
        "hed": written.series_a.tolist(), "issues": [issue["message"] for issue in issues],
        "theirs": ordered(table(args["source"]).series_a), "ours": ordered(args["ours"]),
    })`,
    { written: await written("sub-01_task-x_events.tsv", RICH), source: path("x_events.tsv"), ours },
  );
  expect(result).toMatchObject({
    onsets: RICH.items.map(({ onset }) => expect.closeTo(onset.toNumber(), 12)),
    labels: RICH.items.map(({ description }) => description),
    unknown: RICH.items.map(({ duration }) => duration === null),
    hed: RICH.items.map(({ hed }) => hed ?? ""),
    issues: [],
    theirs: result.ours,
  });
});

const TEXTS = [
  '"Once',
  'upon"',
  '"both"',
  'a "b" c',
  "it's",
  "a,b;c",
  "#1",
  "é 日本",
  "a\\b",
  "A|B",
  "50%",
  "NA",
  "-1",
];
const AWKWARD = new Annotations({
  origTime: "2020-01-01T00:00:00Z",
  items: TEXTS.map((text, i) => ({
    onset: ["0", "1/10000000", "1/3"][i] ?? 86_400 + i,
    duration: i % 2 === 0 ? "1/10000000" : null,
    description: text,
    chNames: ["Fz", "A:1"],
    extras: { note: `${text} x`, description: "x", ch_names: "x", hed_string: "x", large: 1e21 },
  })),
});
const onsetsOf = ({ items }) => items.map(({ onset }) => expect.closeTo(onset.toNumber(), 5));

test("mne-bids reads our tables, with their text as it was", async () => {
  const source = tsv("onset | duration | trial_type | value", "1 | 0 | go | 5", "2 | 0 | stop | 6");
  const relabelled = (await readAnnotationsBids(new File([source], "a.tsv"), { label: "value" })).append([
    { onset: 3, duration: 1, description: "BAD_move" },
  ]);
  const sets = [AWKWARD, RICH, relabelled, AWKWARD.slice(0, 1)];
  const paths = [];
  for (const [i, set] of sets.entries())
    paths.push(await written(`set${i}_events.tsv`, set), await written(`set${i}.tsv`, set));
  const found = await python(
    `
    import mne_bids
    found = []
    for path in args:
        fields = mne_bids.events_file_to_annotation_kwargs(path)
        read = mne.Annotations(*(fields[key] for key in ("onset", "duration", "description")), extras=fields["extras"])
        found.append({"onsets": read.onset, "texts": read.description.tolist(), "notes": [row.get("note") for row in read.extras]})
    emit(found)`,
    paths,
  );
  expect(found).toMatchObject(
    sets.flatMap((set) =>
      Array(2).fill({ onsets: onsetsOf(set), texts: set.items.map((item) => item.description) }),
    ),
  );
  expect(found[0].notes).toEqual(TEXTS.map((text) => `${text} x`));
});

test("MNE reads awkward text and values from CSV, TXT and an event list", async () => {
  const rows = [
    [0, 0, 1],
    [2 ** 31 - 1, 65_535, 2 ** 24],
    [7, -1, -2],
  ];
  const { csv, txt, events } = await python(
    `
    from urllib.parse import unquote
    def read(path, decode):
        found = mne.read_annotations(path)
        return {
            "onsets": found.onset, "texts": [decode(text) for text in found.description],
            "notes": [decode(row["note"]) for row in found.extras], "channels": list(found.ch_names[0]),
        }
    emit({"csv": read(args[0], str), "txt": read(args[1], unquote), "events": mne.read_events(args[2])})`,
    [
      await written("odd.csv", AWKWARD),
      await written("odd.txt", AWKWARD),
      await written("odd.eve", new Events({ items: rows })),
    ],
  );
  const expected = {
    onsets: onsetsOf(AWKWARD),
    texts: TEXTS,
    notes: TEXTS.map((text) => `${text} x`),
    channels: ["Fz", "A:1"],
  };
  const guarded = (texts) => texts.map((text) => text.replace(/^-/, "'-"));
  expect(txt).toEqual(expected);
  expect(csv).toEqual({ ...expected, texts: guarded(expected.texts), notes: guarded(expected.notes) });
  expect(events).toEqual(rows);
});
