import { findRejectLimits, interpolateBads, repairEpochs } from "@epochal/clean";
import { Annotations } from "@epochal/core-spec";
import { dropBad, makeEpochs, makeFixedLengthEvents, setEegReference, setMontage } from "@epochal/signal";
import { collectNotices, failure, relativeError } from "test-support";
import { expect, test } from "vitest";
import { background, planted, QUIET, valuesOf } from "../planted.js";

const pop =
  (...seconds) =>
  (value, time) =>
    value + (seconds.includes(Math.floor(time)) && time % 1 > 0.5 ? 1e-3 : 0);
const cut = (raw) =>
  makeEpochs(raw, {
    events: makeFixedLengthEvents(raw),
    tmin: 0,
    tmax: 0.9,
    rejectByAnnotation: false,
    ...QUIET,
  });
const span = (onset, ...chNames) => ({ onset, duration: 0.2, description: "BAD_x", chNames });
const OPTIONS = { maxChannels: 2, reject: { eeg: 5e-4 }, ...QUIET };

const raw = (
  await planted(background().crop({ tmax: 8, ...QUIET }), { C3: pop(1, 2, 3), P4: pop(2, 3), F8: pop(3) })
)
  .setChannelTypes({ Fp1: "eog" })
  .setBads(["T8"])
  .setAnnotations(
    new Annotations({ items: [span(4.1, "Oz", "T8"), span(5.1), span(6.1, "Fp1"), span(7.1, "T8")] }),
  );

test("few channels are repaired in their epoch alone, and the others drop it with their reasons", async () => {
  const seen = collectNotices();
  const epochs = await cut(raw);
  const mended = await repairEpochs(epochs, { ...OPTIONS, onNotice: seen.onNotice });
  expect(mended.dropLog).toEqual([[], [], [], ["F8", "C3", "P4"], [], ["BAD_x"], ["BAD_x", "Fp1"], []]);
  const names = mended.metadata.columns.find(({ name }) => name === "repaired").values;
  expect(names).toEqual(["", "C3", "C3, P4", "Oz", ""]);
  expect(seen.codes).toEqual(["epochs-repaired", "epochs-dropped"]);
  for (const [i, original] of mended.trials.selection.entries()) {
    const bads = ["T8", ...names[i].split(", ").filter(Boolean)];
    const wanted = interpolateBads(epochs.select(original).setBads(bads), { exclude: ["T8"] });
    for (const picks of [raw.chNames, ["P4", "Cz"]])
      expect(
        relativeError(await valuesOf(mended.select(i), picks), await valuesOf(wanted, picks)),
      ).toBeLessThan(1e-9);
  }
});

test("what an average projection spread of a fault is taken back", async () => {
  const mended = await repairEpochs(await cut(setEegReference(raw, { projection: true })), OPTIONS);
  const wanted = setEegReference(await repairEpochs(await cut(raw), OPTIONS));
  expect(relativeError(await valuesOf(mended, "eeg"), await valuesOf(wanted, "eeg"))).toBeLessThan(1e-9);
});

test("repair needs positions", async () => {
  const epochs = setMontage(await cut(raw), null);
  expect((await failure(() => repairEpochs(epochs, OPTIONS))).code).toBe("no-positions");
});

test("the limit from cross-validation drops the spoilt epochs and keeps most others", async () => {
  const spoilt = [3, 11, 12, 25, 38];
  const epochs = await cut(await planted(background(), { C3: pop(...spoilt) }));
  const kept = (await dropBad(epochs, { reject: await findRejectLimits(epochs), ...QUIET })).trials.selection;
  expect(kept.filter((index) => spoilt.includes(index))).toEqual([]);
  expect(kept.length).toBeGreaterThanOrEqual(28);
  expect((await failure(() => findRejectLimits(epochs.select([0, 1, 2])))).code).toBe("too-little-data");
});
