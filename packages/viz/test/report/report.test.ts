import { readFileSync } from "node:fs";
import { EpochalError } from "@epochal/core-spec";
import { defineSource } from "@epochal/core-spec/plugin";
import { renderReport, writeReport } from "@epochal/viz";
import { failure, scratchFolder } from "test-support";
import { expect, test } from "vitest";
import { valuesOf } from "../every-figure.js";
import { gazeOf, unplacedInfo } from "../samples.js";

const scratch = scratchFolder();
const headingsOf = (page) => [...page.matchAll(/<h2>(.*?)<\/h2>/g)].map(([, heading]) => heading);
const { raw, epochs, spectrum, tfr } = valuesOf();

test("a report has a section for each value, with its facts, notices and command", async () => {
  const notice = { code: "repaired", message: "A tag was cut.", place: { file: "a.fif", byte: 12 } };
  const page = await renderReport({
    raw,
    epochs,
    spectrum,
    tfr,
    notices: [notice, notice],
    command: "epochal report a.fif",
  });
  expect(headingsOf(page)).toEqual([
    "Recording",
    "Notices",
    "Traces",
    "Events",
    "Spectrum",
    "Drop log",
    "Evoked response",
    "Epochs image",
    "Time and frequency",
    "Command",
  ]);
  for (const text of [
    "5 s, 500 samples",
    "9: 9 eeg",
    "a.fif, byte 12: A tag was cut. (2 times)",
    "6 of 8 epochs kept",
    "<pre>epochal report a.fif</pre>",
  ])
    expect(page).toContain(text);
  expect(page).not.toContain("could not be drawn");
});

test("the average says which events it pools", async () => {
  expect(await renderReport({ epochs })).toMatch(/whose events are \S*b\S*, \S*cue/);
});

test("eye data get the gaze figures", async () => {
  const page = await renderReport({ raw: gazeOf() });
  for (const title of ["Gaze path", "Dwell time", "Main sequence"])
    expect(page).toContain(`>${title}</text>`);
});

test("no montage and no epoch left still give a report", async () => {
  const values = valuesOf({ info: unplacedInfo });
  const page = await renderReport({ ...values, evoked: undefined, epochs: values.epochs.drop(() => true) });
  expect(page).toContain("0 of 8 epochs kept");
  expect(page).toContain("Set a montage");
});

test("a figure that cannot be drawn leaves its reason, but a file that cannot be read fails the report", async () => {
  expect(await renderReport({ tfr, tfrOptions: { fmin: 99 } })).toContain(
    "could not be drawn. No frequency lies from 99",
  );
  const read = () => Promise.reject(new EpochalError("truncated-file", "The file ends early."));
  const broken = raw.with({ data: defineSource({ shape: raw.shape, read }) });
  expect((await failure(() => renderReport({ raw: broken }))).code).toBe("truncated-file");
  expect((await failure(() => renderReport({ raw }, { signal: AbortSignal.abort() }))).code).toBe("aborted");
});

test("a report is written only over nothing, unless told", async () => {
  await writeReport(scratch("r.html"), { raw });
  expect((await failure(() => writeReport(scratch("r.html"), { spectrum }))).code).toBe("output-exists");
  expect(readFileSync(scratch("r.html"), "utf8")).toBe(await renderReport({ raw }));
});
