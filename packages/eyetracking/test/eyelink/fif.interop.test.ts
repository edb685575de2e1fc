import { readFileSync } from "node:fs";
import { readRawEyelink } from "@epochal/eyetracking";
import { writeRawFif } from "@epochal/io-fif";
import { python, relativeError, scratchFolder } from "test-support";
import { expect, test } from "vitest";

const scratch = scratchFolder();

test("MNE opens the channels and events of a converted file as eye tracking", async () => {
  const raws = [];
  for (const name of ["binocular", "href"]) {
    raws.push(await readRawEyelink(readFileSync(new URL(`../fixtures/${name}.asc`, import.meta.url))));
    await writeRawFif(scratch(`${name}_raw.fif`), raws.at(-1));
  }
  const [both, href] = await python(
    `
def facts(raw):
    return {
        "types": raw.get_channel_types(),
        "marks": [[int(c["unit"]), *c["loc"][3:5]] for c in raw.info["chs"] if c["kind"] == 1400],
        "data": raw.get_data(stop=24),
        "saccades": [dict(a["extras"]) for a in raw.annotations if a["description"] == "saccade"],
    }
emit([facts(mne.io.read_raw_fif(path)) for path in args])`,
    [scratch("binocular_raw.fif"), scratch("href_raw.fif")],
  );
  expect(both.types).toEqual([
    "eyegaze",
    "eyegaze",
    "pupil",
    "eyegaze",
    "eyegaze",
    "pupil",
    ...new Array(6).fill("misc"),
    "stim",
  ]);
  expect(both.marks).toEqual([
    [210, -1, -1],
    [210, -1, 1],
    [-1, -1, null],
    [210, 1, -1],
    [210, 1, 1],
    [-1, 1, null],
  ]);
  expect(href.marks[0]).toEqual([7, -1, -1]);
  expect(relativeError((await raws[0].getData({ stop: 24 })).data, both.data)).toBeLessThan(1e-7);
  expect(both.saccades).toHaveLength(4);
  expect(both.saccades[0]).toMatchObject({ amplitude_deg: 2, peak_velocity_deg_s: 150, eye: "left" });
});
