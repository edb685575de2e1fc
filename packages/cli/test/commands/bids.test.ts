import {
  chmodSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { defineSource } from "@epochal/core-spec/plugin";
import { writeRawFif } from "@epochal/io-fif";
import { addToBids, load } from "@epochal/pipeline";
import { collectNotices, failure, scratchFolder } from "test-support";
import { expect, test } from "vitest";
import { eeg, meg } from "../bids-recordings.js";
import { done, epochal } from "../epochal.js";

const scratch = scratchFolder();
const input = scratch("in_raw.fif");
await writeRawFif(input, eeg);
const QUIET = { onNotice() {} };
const STEM = "sub-01/eeg/sub-01_task-x";

let count = 0;
/** A new folder with these files. */
function dataset(files = {}) {
  const root = scratch(`set${count++}`);
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), text, "latin1");
  }
  return root;
}
const read = (root, name) => readFileSync(join(root, name), "latin1");
const json = (root, name) => JSON.parse(read(root, name));
const contents = (root) =>
  Object.fromEntries(
    readdirSync(root, { recursive: true }).map((name) => [
      name,
      statSync(join(root, name)).isFile() && read(root, name),
    ]),
  );
const add = (root, options = {}, raw = eeg) =>
  addToBids(raw, { root, subject: "01", task: "x", ...QUIET, ...options });

test("events, extras, HED, bad channels and positions come back from the dataset", async () => {
  const root = dataset();
  const { stdout, stderr } = await done`bids ${input} --root ${root} --subject 01 --task x`;
  expect(stdout).toContain(`${STEM}_eeg.vhdr`);
  expect(stderr).toMatch(/n\/a.*--line-freq 50.*--eeg-reference/s);
  const back = await load(join(root, `${STEM}_eeg.vhdr`), { type: "raw", ...QUIET });
  expect(back.annotations.toJSON().items).toEqual(eeg.annotations.toJSON().items);
  expect([back.info.bads, back.info.chTypes, back.info.montage]).toEqual([
    ["Pz"],
    eeg.info.chTypes,
    eeg.info.montage,
  ]);
  const table = await load(join(root, `${STEM}_events.tsv`), { type: "annotations", ...QUIET });
  expect(table.toJSON().items).toEqual(eeg.annotations.toJSON().items);
  expect(read(root, "participants.tsv")).toBe("participant_id\tage\tsex\thandedness\nsub-01\t39\tF\tL\n");
  // The first sample is 2 s into the acquisition.
  expect(read(root, "sub-01/sub-01_scans.tsv")).toContain("_eeg.vhdr\t2020-03-04T10:00:02.000000Z\n");
  expect(json(root, "dataset_description.json").HEDVersion).toBe("8.3.0");
  expect(json(root, `${STEM}_eeg.json`)).toMatchObject({ PowerLineFrequency: "n/a", EEGReference: "n/a" });
});

test("a dataset made by hand keeps its bytes, its column order and its spelling", async () => {
  const participants = '\xef\xbb\xbfparticipant_id\tnote\tsex\r\nsub-07\t"Z\xfcrich" \tmale';
  const description = '{\r\n\t"Name": "Mine", "BIDSVersion": "1.8.0", "Count": 1.0\r\n}';
  const root = dataset({
    "participants.tsv": participants,
    "dataset_description.json": description,
    "task-x_eeg.json": '{ "TaskName": "The X", "PowerLineFrequency": 60, "EEGReference": "nose" }',
    "sub-01/sub-01_sessions.tsv": "session_id\tmood\nses-a\tgood\n\n",
    "sub-01/ses-b/sub-01_ses-b_scans.tsv": "operator\tfilename\nme\tanat/x.nii\n",
  });
  await add(root, { session: "b" });
  expect(read(root, "participants.tsv")).toBe(
    '\xef\xbb\xbfparticipant_id\tnote\tsex\tage\thandedness\r\nsub-07\t"Z\xfcrich" \tmale\tn/a\tn/a\r\nsub-01\tn/a\tfemale\t39\tL\r\n',
  );
  expect(read(root, "dataset_description.json")).toBe(
    description.replace("1.0", '1.0,\r\n\t"HEDVersion": "8.3.0"'),
  );
  expect(read(root, "sub-01/sub-01_sessions.tsv")).toBe("session_id\tmood\nses-a\tgood\nses-b\tn/a\n\n");
  expect(read(root, "sub-01/ses-b/sub-01_ses-b_scans.tsv")).toMatch(
    /^operator\tfilename\tacq_time\nme\tanat\/x.nii\tn\/a\nn\/a\teeg\//,
  );
  expect(json(root, "sub-01/ses-b/eeg/sub-01_ses-b_task-x_eeg.json")).toMatchObject({
    TaskName: "The X",
    PowerLineFrequency: 60,
    EEGReference: "nose",
  });
});

test("what the table says of a participant stays, and its own codes are not guessed", async () => {
  const text = "participant_id\tage\tsex\thand\nsub-01\t40\tn/a\tR\nsub-02\t3\t1\tR\n";
  const [root, heard] = [dataset({ "participants.tsv": text }), collectNotices()];
  await add(root, { onNotice: heard.onNotice });
  expect(read(root, "participants.tsv")).toBe(text);
  expect(heard.notices.map(({ facts }) => facts?.missing)).toContainEqual(["sex"]);
});

test("a second run changes only the list of scans", async () => {
  const root = dataset();
  await add(root, { run: 1 });
  const before = contents(root);
  await add(root, { run: 2 });
  const after = contents(root);
  expect(Object.keys(before).filter((name) => before[name] !== after[name])).toEqual([
    "sub-01/sub-01_scans.tsv",
  ]);
  expect(after["sub-01/sub-01_scans.tsv"].startsWith(before["sub-01/sub-01_scans.tsv"])).toBe(true);
});

test("recordings that are added at the same time all get their rows", async () => {
  const root = dataset();
  await Promise.all(["a", "b", "c", "d"].map((subject) => add(root, { subject })));
  expect(read(root, "participants.tsv").match(/sub-.\t39/g)).toHaveLength(4);
  expect(existsSync(join(root, ".epochal-lock"))).toBe(false);
});

test("a recording in any format is replaced only with --overwrite, and what was added to it by hand stays", async () => {
  const root = dataset({
    [`${STEM}_run-01_eeg.edf`]: "old",
    [`${STEM}_run-01_eeg.json`]:
      '{ "CapManufacturer": "Acme", "EEGReference": "Cz", "SamplingFrequency": 1 }',
    [`${STEM}_run-01_channels.tsv`]: "name\ttype\tunits\tstatus_description\nPz\tEEG\tV\tloose\n",
    "participants.tsv": "participant_id\nsub-02\n",
    "sub-01/sub-01_scans.tsv": "filename\tnote\neeg/sub-01_task-x_run-01_eeg.edf\tsleepy\n",
  });
  const [before, args] = [
    contents(root),
    [input, "--root", root, ..."--subject 01 --task x --run 1".split(" ")],
  ];
  expect((await epochal`bids ${args}`).stderr).toMatch(/has this recording.*--overwrite/);
  expect(contents(root)).toEqual(before);
  await done`bids ${args} --overwrite`;
  await done`bids ${args} --overwrite`;
  expect(existsSync(join(root, `${STEM}_run-01_eeg.edf`))).toBe(false);
  expect(read(root, "sub-01/sub-01_scans.tsv")).toMatch(
    /^[^\n]*\neeg\/sub-01_task-x_run-01_eeg.vhdr\tsleepy\t[^\n]*\n$/,
  );
  expect(json(root, `${STEM}_run-01_eeg.json`)).toMatchObject({
    CapManufacturer: "Acme",
    EEGReference: "Cz",
    SamplingFrequency: 250,
  });
  expect(read(root, `${STEM}_run-01_channels.tsv`)).toMatch(/Pz\t.*\tbad\tloose\n/);
});

test("a failure leaves no file and no folder", async () => {
  const data = defineSource({ shape: eeg.shape, read: () => Promise.reject(new Error("unplugged")) });
  const fresh = dataset();
  await expect(add(join(fresh, "deep"), { triggers: false }, eeg.with({ data }))).rejects.toThrow(
    "unplugged",
  );
  expect(existsSync(fresh)).toBe(false);
  for (const [files, code] of [
    [{ "participants.tsv": "participant_id,age\nsub-02,3\n" }, "missing-column"],
    [{ "participants.tsv": "\xff\xfep\0a\0" }, "unsupported"],
    [{ "dataset_description.json": '{ "Name": ' }, "truncated-file"],
    [{ "participants.tsv": "participant_id\n" }, "permission-denied"],
  ]) {
    const root = dataset(files);
    if (code === "permission-denied") chmodSync(join(root, "participants.tsv"), 0o444);
    expect((await failure(() => add(root))).code).toBe(code);
    expect(contents(root)).toEqual(files);
  }
});

test("labels and positions that do not fit the dataset are refused", async () => {
  const root = dataset();
  await add(root);
  const before = contents(root);
  const moved = eeg.with({
    info: eeg.info.withMontage({ positions: { Cz: [0, 0.01, 0.1], Pz: [0, -0.07, 0.08] } }),
  });
  for (const [options, text, raw] of [
    [{ subject: "../x" }, "letters and digits"],
    [{ run: "a" }, "whole number"],
    [{ task: "X" }, "task-x"],
    [{ session: "1" }, "no session"],
    [{ task: "y" }, "other positions", moved],
    [{ task: "y" }, "no EEG", eeg.pick("eog")],
  ])
    expect((await failure(() => add(root, options, raw))).message).toContain(text);
  expect(contents(root)).toEqual(before);
});

test.each([
  ["EEG", eeg],
  ["MEG", meg],
])("no file of anonymised %s has a name or a true date", async (_, raw) => {
  const [shifted, dropped] = [dataset(), dataset()];
  const { file } = await add(shifted, { daysBack: 36_525 }, raw);
  await add(dropped, { anonymize: true }, raw);
  for (const root of [shifted, dropped])
    expect(Object.values(contents(root)).join("")).not.toMatch(/Lovelace|Babbage|SN-123|1980-|2020-?03-?04/);
  const back = await load(join(shifted, file), { type: "raw", ...QUIET });
  expect([back.info.measDate.slice(0, 16), back.info.subject]).toEqual(["1920-03-04T10:00", null]);
  expect((await load(join(dropped, file), { type: "raw", ...QUIET })).info.measDate).toBeNull();
});

test("a name in an annotation is pointed out", async () => {
  const heard = collectNotices();
  const raw = eeg.with({
    annotations: eeg.annotations.append({ onset: 1, description: "Ms LOVELACE sneezes" }),
  });
  await add(dataset(), { anonymize: true, onNotice: heard.onNotice }, raw);
  expect(heard.codes).toContain("personal-text");
});

test("a channel's name stays text, and is the same in the table and the data", async () => {
  const root = dataset();
  const { file } = await add(root, {}, eeg.renameChannels({ Cz: "=SUM(A1)", Pz: "a\tb" }));
  const { info } = await load(join(root, file), { type: "raw", ...QUIET });
  expect([info.chNames.slice(0, 2), info.bads]).toEqual([["'=SUM(A1)", "a b"], ["a b"]]);
  expect(read(root, `${STEM}_channels.tsv`)).toMatch(/\n'=SUM\(A1\)\tEEG.*\na b\tEEG/);
});

test("events that are only on a trigger channel go into the table, with their codes", async () => {
  const [root, source] = [dataset(), scratch("meg_raw.fif")];
  await writeRawFif(source, meg);
  expect((await done`bids ${source} --root ${root} --subject 01 --task x`).stderr).toContain("--no-triggers");
  expect(read(root, "sub-01/meg/sub-01_task-x_events.tsv")).toBe(
    "onset\tduration\ttrial_type\tvalue\n0.4\t0\t5\t5\n",
  );
  await done`bids ${source} --root ${root} --subject 01 --task y --no-triggers`;
  expect(existsSync(join(root, "sub-01/meg/sub-01_task-y_events.tsv"))).toBe(false);
});

test("a run without events does not inherit those of the recording beside it", async () => {
  const root = dataset();
  await add(root);
  const { file } = await add(
    root,
    { run: 2, triggers: false },
    eeg.with({ annotations: eeg.annotations.slice(0, 0) }),
  );
  expect((await load(join(root, file), { type: "raw", ...QUIET })).annotations.length).toBe(0);
});

test("eye channels keep their types, with a notice of what MNE needs for them", async () => {
  const [root, name] = [dataset(), eeg.chNames.at(-1)];
  const { onNotice, notices } = collectNotices();
  await add(root, { onNotice }, eeg.setChannelTypes({ [name]: "pupil" }, QUIET));
  expect(read(root, `${STEM}_channels.tsv`)).toContain(`${name}\tPUPIL`);
  expect(notices.find(({ code }) => code === "bids-eye-channels").facts.channels).toContain(name);
});
