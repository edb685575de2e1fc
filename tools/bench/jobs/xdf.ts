import { appendFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Raw } from "@epochal/core-spec";
import { readRawXdf } from "@epochal/io-xdf";
import { type BenchJob, CLI, noise, runChild } from "../harness.js";

const [CHANNELS, ROWS_PER_CHUNK, ROWS_PER_WRITE] = [64, 10, 10_000];
const ROW_BYTES = 9 + 4 * CHANNELS;

/** A chunk of stream 1, with room for its content from byte 11. */
function chunk(tag: number, length: number): Buffer {
  const bytes = Buffer.alloc(11 + length);
  bytes.writeUInt8(4);
  bytes.writeUInt32LE(6 + length, 1);
  bytes.writeUInt16LE(tag, 5);
  bytes.writeUInt32LE(1, 7);
  return bytes;
}

/** EEG of float32 at about 1000 Hz, with a jittered stamp for each sample, and a clock offset every 10 s. */
function writeFile(path: string, rows: number): void {
  const text = (tag: number, xml: string): Buffer => chunk(tag, xml.length).fill(xml, 11);
  const fields = `<channel_count>${CHANNELS}</channel_count><nominal_srate>1000</nominal_srate><channel_format>float32</channel_format>`;
  writeFileSync(
    path,
    Buffer.concat([Buffer.from("XDF:"), text(2, `<info><name>Amp</name><type>EEG</type>${fields}</info>`)]),
  );
  const values = Buffer.from(Float32Array.from(noise([ROWS_PER_WRITE, CHANNELS], { scale: 50 }).data).buffer);
  const jitter = noise([9973], { scale: 0.001 }).data;
  for (let first = 0; first < rows; first += ROWS_PER_WRITE) {
    const offset = chunk(4, 16);
    offset.writeDoubleLE(first / 1000, 11);
    offset.writeDoubleLE(0.5 + jitter[first % jitter.length] / 10, 19);
    const chunks = Array.from({ length: ROWS_PER_WRITE / ROWS_PER_CHUNK }, (_, k) => {
      const bytes = chunk(3, 2 + ROWS_PER_CHUNK * ROW_BYTES);
      bytes.set([1, ROWS_PER_CHUNK], 11);
      for (let row = k * ROWS_PER_CHUNK, at = 13; at < bytes.length; row++, at += ROW_BYTES) {
        bytes[at] = 8;
        bytes.writeDoubleLE((first + row) / 1000.05 + jitter[(first + row) % jitter.length], at + 1);
        values.copy(bytes, at + 9, 4 * CHANNELS * row, 4 * CHANNELS * (row + 1));
      }
      return bytes;
    });
    appendFileSync(path, Buffer.concat([offset, ...chunks]));
  }
  appendFileSync(path, text(6, `<info><sample_count>${rows}</sample_count></info>`));
}

export const jobs: BenchJob[] = [
  {
    name: "Loading XDF",
    async run(bench) {
      const args = join(bench.folder, "noise.xdf");
      writeFile(args, 600_000);
      const open = (): Promise<Raw> => readRawXdf(args, { onNotice() {} });
      const pyxdf = {
        args,
        peerName: "pyxdf",
        setup: "import pyxdf",
        peer: "pyxdf.load_xdf(args, verbose=False)",
        peerValues: "result[0][0]['time_series'].T.astype(float) * 1e-6",
        rounds: 3,
      };
      const values = async (raw: Raw): Promise<ArrayLike<number>> => (await raw.getData()).data;
      await bench.compare({ ...pyxdf, label: "opening", ours: open, values, atLeast: 3 });
      const preload = (): Promise<Raw> => readRawXdf(args, { preload: true, onNotice() {} });
      await bench.compare({ ...pyxdf, label: "preload", ours: preload, values, atLeast: 3 });
      const toArray = async (): Promise<unknown> => (await open()).getData();
      await bench.compare({ ...pyxdf, label: "to a float64 array", ours: toArray, goal: 3 });
    },
  },
  {
    name: "Converting 2 GB of XDF",
    async run(bench) {
      const [input, output] = ["long.xdf", "long.vhdr"].map((name) => join(bench.folder, name));
      writeFile(input, 7_600_000);
      const { peakBytes } = await runChild(CLI, ["convert", input, output]);
      bench.report("peak memory", peakBytes, { unit: "bytes", atMost: 3e8 });
      for (const file of [input, output.replace(/vhdr$/, "eeg")]) rmSync(file);
    },
  },
];
