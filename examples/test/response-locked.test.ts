import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { filter, simulateRecording } from "@epochal/signal";
import { relativeError } from "test-support";
import { expect, test } from "vitest";
import { analyse } from "../response-locked/analysis.js";

const recording = simulateRecording();
const { events, tables, epochs } = await analyse(recording);

test("the windows recover the simulated reaction times", () => {
  // The crop at 100 s may take a trial's response away.
  const truth = events
    .select("stimulus")
    .items.map(({ annotation: { onset, extras } }) => (onset.add(extras.rt ?? 0).gt(100) ? null : extras.rt));
  expect(truth).toContain(null);
  expect(tables.keepFirst.column("response")).toEqual(truth);
  expect(tables.fixed.toRows().map((row) => row["response/left"] ?? row["response/right"])).toEqual(truth);
  // After a miss, the variable window runs on to the next trial's response.
  expect(tables.variable.column("response").map((time) => (time > 2 ? null : time))).toEqual(truth);
  expect(epochs.metadata.column("stimulus").map((time) => -time)).toEqual(epochs.metadata.column("rt"));
});

test("each epoch is corrected by the time before its own stimulus, and the spoilt one is dropped", async () => {
  const { data } = await filter(recording.crop({ tmax: 100 }).pick("Cz"), {
    lFreq: 0.1,
    hFreq: 40,
  }).getData();
  const wanted = epochs.events.items.map(({ sample, annotation }) => {
    const stimulus = sample - annotation.extras.rt * 512;
    const level = data.subarray(stimulus - 102, stimulus + 1).reduce((a, b) => a + b) / 103;
    return [...data.subarray(sample - 128, sample + 308)].map((value) => value - level);
  });
  expect(relativeError((await epochs.getData({ picks: "Cz" })).data, wanted)).toBeLessThan(1e-12);
  expect(epochs.dropLog.flat().filter((reason) => reason !== "IGNORED")).toEqual(["BAD_movement"]);
});

test("the script runs", () => {
  const script = fileURLToPath(new URL("../response-locked/main.ts", import.meta.url));
  const output = execFileSync(process.execPath, ["--conditions=@epochal/source", "--import", "tsx", script], {
    encoding: "utf8",
    stdio: "pipe",
  });
  expect(output).toContain(`${epochs.length} responses.`);
});
