import { memoryOutput } from "@epochal/core-spec";
import { readRawBrainVision, writeRawBrainVision } from "@epochal/io-brainvision";
import { corpusExpected, corpusPath, expectRecordingData, expectRecordingHeader } from "test-support";
import { test } from "vitest";

test.each(corpusExpected("brainvision/"))(
  "%s reads as in MNE, and so does its copy",
  async (path, expected) => {
    const raw = await readRawBrainVision(corpusPath(path));
    const output = memoryOutput("copy.vhdr");
    await writeRawBrainVision(output, raw);
    for (const recording of [raw, await readRawBrainVision(await output.open())]) {
      expectRecordingHeader(recording, expected);
      await expectRecordingData(recording, expected);
    }
  },
);
