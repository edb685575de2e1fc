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
