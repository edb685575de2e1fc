import { readdirSync, readFileSync } from "node:fs";
import { dateToSeconds, readValues } from "@epochal/core-spec";
import { selectByHed } from "@epochal/core-spec/hed";
import { readAnnotationsBids, readEventsEve, validateBidsHed } from "@epochal/io-text";
import { collectNotices, corpusPath } from "test-support";
import { expect, test } from "vitest";
import { NAMES, plugins, roundTrip } from "./samples.js";

const tablesIn = (folder) =>
  readdirSync(corpusPath(folder), { recursive: true })
    .filter((name) => /\.(tsv|csv|txt)$/.test(name))
    .map((name) => `${folder}/${name}`);

test.each(tablesIn("bids"))("%s is read whole, has valid HED, and survives every format", async (name) => {
  const { codes, onNotice } = collectNotices();
  const [read] = await readValues(corpusPath(name), { plugins, onNotice });
  const [, ...lines] = readFileSync(corpusPath(name), "utf8").trim().split("\n");
  expect(read.items.map(({ onset }) => onset.toNumber())).toEqual(
    lines.map(Number.parseFloat).sort((a, b) => a - b),
  );
  expect(codes.filter((code) => code !== "label-assumed")).toEqual([]);
  expect(await validateBidsHed(corpusPath(name))).toEqual([]);
  for (const output of NAMES) expect((await roundTrip(output, read)).back.equals(read)).toBe(true);
});

test("a query finds the famous faces through the dataset's definitions", async () => {
  const all = await readAnnotationsBids(
    corpusPath(tablesIn("bids").find((name) => name.includes("FacePerception"))),
  );
  const famous = all.filter(({ extras }) => extras.face_type === "famous_face");
  expect(famous.length).toBeGreaterThan(0);
  expect((await selectByHed(all, "Sensory-event and {Face and Famous}")).equals(famous)).toBe(true);
});

test.each(tablesIn("annotations"))("%s has its true times, channels and extras", async (name) => {
  const [read] = await readValues(corpusPath(name), { plugins });
  const shift = dateToSeconds(read.origTime).sub(dateToSeconds("2002-12-03T19:01:10.720100Z"));
  expect(read.items.map(({ onset }) => onset.add(shift).toNumber())).toEqual([
    expect.closeTo(513 / 512, 6),
    3,
    10.5,
  ]);
  expect(read.at(1)).toMatchObject({ chNames: ["MEG0111", "MEG2563"], extras: { note: "mid", trial: 2 } });
});

test("MNE's event list is read whole", async () => {
  const path = corpusPath("fif/test-eve.eve");
  const { items } = await readEventsEve(path);
  expect(items.flatMap(({ sample, previous, code }) => [sample, previous, code])).toEqual(
    readFileSync(path, "utf8").trim().split(/\s+/).map(Number),
  );
});
