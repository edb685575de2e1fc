import { findBadChannels } from "@epochal/clean";
import { defineSource } from "@epochal/core-spec/plugin";
import { makeEpochs, makeFixedLengthEvents, setEegReference, setMontage } from "@epochal/signal";
import { Random } from "@epochal/signal/kernel";
import { collectNotices, failure, relativeError } from "test-support";
import { expect, test } from "vitest";
import { background, planted, QUIET, valuesOf } from "../planted.js";

const reasonsOf = (found) => Object.fromEntries(found.map(({ name, reason }) => [name, reason]));

test("planted faults of every kind are found over many seeds, with few false ones", async () => {
  const [missed, wrong] = [[], []];
  for (let seed = 1; seed <= 20; seed++) {
    const raw = background({ seed, duration: 24 });
    const random = new Random(seed);
    const [flat, missing, large, noisy, loose] = random.shuffled(raw.chNames);
    const other = await valuesOf(raw, loose);
    const faults = {
      [flat]: () => 3e-4 + 2e-8 * random.bell(),
      [missing]: (value, time) => (time > 10 ? Number.NaN : value),
      [large]: (value) => 10 * value,
      [noisy]: (value) => value + 15e-6 * random.bell(),
      [loose]: (_value, _time, i) => other[(i + 1777) % other.length],
    };
    const found = reasonsOf(await findBadChannels(await planted(raw, faults), QUIET));
    expect(found).toMatchObject({
      [flat]: "flat",
      [missing]: "missing",
      [large]: "amplitude",
      [noisy]: "noisy",
    });
    if (!found[loose]) missed.push(loose);
    wrong.push(...Object.keys(found).filter((name) => !faults[name]));
  }
  expect(missed.length, `missed ${missed}`).toBeLessThanOrEqual(1);
  expect(wrong.length, `false ${wrong}`).toBeLessThanOrEqual(2);
}, 60_000);

test("two swapped cables are found, and their neighbours are not blamed", async () => {
  const raw = background();
  const [front, back] = [await valuesOf(raw, "F3"), await valuesOf(raw, "P4")];
  const found = await findBadChannels(
    await planted(raw, { F3: (_v, _t, i) => back[i], P4: (_v, _t, i) => front[i] }),
  );
  expect(reasonsOf(found)).toEqual({ F3: "unpredicted", P4: "unpredicted" });
  for (const { score, limit } of found) expect(score).toBeGreaterThan(limit);
});

test("one huge channel spoils neither an average reference nor the search for the others", async () => {
  const random = new Random(3);
  const raw = await planted(background(), {
    T7: () => 3e-3 * random.bell(),
    Pz: (value) => value + 15e-6 * random.bell(),
  });
  for (const given of [raw, setEegReference(raw)])
    expect(reasonsOf(await findBadChannels(given))).toEqual({ T7: "amplitude", Pz: "noisy" });
  const [ours, ideal] = [raw, background()].map((one) => setEegReference(one.setBads(["T7", "Pz"])));
  expect(relativeError(await valuesOf(ours, "Cz"), await valuesOf(ideal, "Cz"))).toBe(0);
});

test("blinks, hum, offsets and a gap in every channel make no channel bad", async () => {
  const raw = background();
  const blink = (time) => Math.exp(-((((time % 2.7) - 1) / 0.08) ** 2));
  const sizes = {
    Fp1: 250,
    Fpz: 260,
    Fp2: 250,
    F7: 90,
    F8: 90,
    F3: 80,
    Fz: 80,
    F4: 80,
    FC1: 30,
    FC2: 30,
    FC5: 30,
    FC6: 30,
  };
  const changes = raw.chNames.map((name, k) => [
    name,
    (value, time) =>
      time > 28
        ? 0
        : value +
          1e-6 * ((sizes[name] ?? 5) * blink(time) + (k === 9 ? 40 : 2) * Math.sin(100 * Math.PI * time)) +
          k * 1e-3,
  ]);
  expect(await findBadChannels(await planted(raw, Object.fromEntries(changes)))).toEqual([]);
});

test("epochs are judged too, and channels that are bad already are not named again", async () => {
  const raw = (await planted(background(), { C3: () => 0, C4: () => 0 })).setBads(["C4"]);
  const epochs = await makeEpochs(raw, { events: makeFixedLengthEvents(raw), tmin: 0, tmax: 0.9, ...QUIET });
  expect(await findBadChannels(epochs)).toEqual([
    { name: "C3", reason: "flat", score: 1, limit: 0.25, explanation: "flat in 100% of the windows" },
  ]);
});

test("a day's recording is judged from a bounded number of short reads", async () => {
  const short = background({ duration: 10 }).pick(["C3", "Cz", "C4", "Pz"]);
  let samples = 0;
  const read = ([channels, { start, stop }]) => {
    samples += stop - start;
    return short.source.read([channels, { start: 0, stop: stop - start }]);
  };
  await findBadChannels(short.with({ data: defineSource({ shape: [4, 200 * 86_400], read }) }), QUIET);
  expect(samples).toBe(200 * 400);
});

test("a test that cannot be made is said, and so is data without one good channel", async () => {
  const seen = collectNotices();
  await findBadChannels(setMontage(background(), null), { onNotice: seen.onNotice });
  expect(seen.notices).toMatchObject([{ code: "test-skipped", remedies: [{ call: "setMontage" }] }]);
  const raw = background().pick(["C3", "C4"]);
  const dead = await planted(raw, { C3: () => 0, C4: () => Number.NaN });
  expect((await failure(() => findBadChannels(dead))).message).toBe(
    "Every channel is bad: all 2 are missing or flat.",
  );
  expect((await failure(() => findBadChannels(raw.setBads(raw.chNames)))).code).toBe("no-channels");
  expect((await failure(() => findBadChannels(raw.crop({ tmax: 0.1, ...QUIET })))).code).toBe(
    "too-little-data",
  );
});
