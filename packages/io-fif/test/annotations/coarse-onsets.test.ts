import { Annotations, Info, memoryOutput, Raw } from "@epochal/core-spec";
import { readRawFif, writeRawFif } from "@epochal/io-fif";
import { collectNotices } from "test-support";
import { expect, test } from "vitest";
import { decodeAnnotationsBlock } from "../../src/annotations/decode.js";
import { encodeRows } from "../../src/annotations/rows.js";
import { BLOCK } from "../../src/tags/codes.js";
import { block } from "../../src/tags/tree.js";

const info = new Info({ sfreq: 5000, chNames: ["A"], chTypes: "eeg" });

test("float32 onsets that cannot tell two samples apart are reported", () => {
  // Float32 has steps of 0.6 samples below 2048 s, and of 4.9 samples from 8192 s.
  const rows = [2047, 2049, 9000].map((onset) => ({
    onset,
    end: onset,
    description: "a",
    chNames: [],
    extras: {},
  }));
  const root = block(0, [block(BLOCK.annotations, encodeRows({ rows, origTime: null, wide: false }))]);
  const { notices, onNotice } = collectNotices();
  decodeAnnotationsBlock(root, { info, sfreq: info.sfreq }, { onNotice });
  expect(notices).toMatchObject([{ code: "onsets-coarse", facts: { count: 2, samples: 3 } }]);
});

test("our own files have the digits", async () => {
  const data = { data: new Float64Array(10), shape: [1, 10] };
  const annotations = new Annotations({ onset: "1/5000", description: "a" });
  const [output, { codes, onNotice }] = [memoryOutput("a_raw.fif"), collectNotices()];
  await writeRawFif(output, new Raw({ info, data, firstSample: 45e6 }).setAnnotations(annotations));
  const raw = await readRawFif(output.files.get("a_raw.fif"), { onNotice });
  expect([`${raw.annotations.at(0).onset}`, codes]).toEqual(["1/5000", []]);
});
