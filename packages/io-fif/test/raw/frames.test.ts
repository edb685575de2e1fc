import { Info, memoryOutput, Raw } from "@epochal/core-spec";
import { readRawFif, writeRawFif } from "@epochal/io-fif";
import { expect, test } from "vitest";
import { noise } from "../examples.js";

const [CHANNELS, SAMPLES] = [11, 9001];

test.each(["short", "int", "single"])(
  "a large read of %s samples gives the values of small ones",
  async (fmt) => {
    const chNames = Array.from({ length: CHANNELS }, (_, i) => `E${i}`);
    const info = new Info({ sfreq: 333, chNames, chTypes: "eeg" });
    const output = memoryOutput("x_raw.fif");
    await writeRawFif(output, new Raw({ info, data: noise([CHANNELS, SAMPLES]) }), { fmt, onNotice() {} });
    const { source } = await readRawFif(output.files.get("x_raw.fif"));
    const [channels, time] = [[10, 0, 3, 3, 4, 5, 9, 1], { start: 7, stop: SAMPLES }];
    const rows = await Promise.all(
      channels.map(async (channel) => (await source.read([[channel], time])).data),
    );
    const { data } = await source.read([channels, time]);
    expect(
      Buffer.concat(rows.map(({ buffer }) => Buffer.from(buffer))).equals(Buffer.from(data.buffer)),
    ).toBe(true);
    expect(data.some((value) => value !== 0)).toBe(true);
  },
);
