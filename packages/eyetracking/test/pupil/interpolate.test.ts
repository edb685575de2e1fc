import { interpolateBlinks } from "@epochal/eyetracking";
import { collectNotices, failure } from "test-support";
import { expect, test } from "vitest";
import { channel, rawOf } from "../builders.js";

const _ = Number.NaN;
const blink = (onset, duration, chNames = []) => ({ onset, duration, description: "BAD_blink", chNames });

test("a line replaces the blink and its buffer, on the blink's own pupil channel", async () => {
  const row = [10, 11, 5, _, 0, 7, 16, 17];
  const raw = rawOf(
    { xpos_left: row, pupil_left: row, pupil_right: row },
    { sfreq: 20, items: [blink(0.15, 0.1, ["xpos_left", "pupil_left"])] },
  );
  const filled = await interpolateBlinks(raw);
  expect(await channel(filled, "pupil_left")).toEqual([10, 11, 12, 13, 14, 15, 16, 17]);
  for (const name of ["xpos_left", "pupil_right"]) expect(await channel(filled, name)).toEqual(row);
  expect(filled.annotations.at(0).description).toBe("blink");
  expect((await channel(await interpolateBlinks(raw, { interpolateGaze: true }), "xpos_left"))[3]).toBe(13);
});

test("the line starts from measured samples, past a neighbouring blink or loss", async () => {
  const raw = rawOf({ pupil: [1, _, _, 9, _, 6, _, 8] }, { sfreq: 1, items: [blink(2, 1), blink(4, 1)] });
  expect(await channel(await interpolateBlinks(raw, { buffer: [1, 0] }), "pupil")).toEqual([
    1,
    2,
    3,
    4,
    5,
    6,
    _,
    8,
  ]);
});

test("a blink at the edge of the recording or of a gap stays bad, with a notice", async () => {
  const { codes, onNotice } = collectNotices();
  const row = [_, 2, 3, _, 0, 6];
  const raw = rawOf(
    { pupil: row },
    { sfreq: 1, items: [blink(0, 1), blink(3, 1), { onset: 4, duration: 1, description: "BAD_ACQ_SKIP" }] },
  );
  const filled = await interpolateBlinks(raw, { onNotice });
  expect([await channel(filled, "pupil"), filled.annotations.count().get("BAD_blink"), codes]).toEqual([
    row,
    2,
    ["blinks-left"],
  ]);
});

test("a recording without a pupil channel is refused", async () => {
  expect((await failure(() => interpolateBlinks(rawOf({ Cz: [1] })))).code).toBe("no-channels");
});
