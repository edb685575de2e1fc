import { Events, Info, Raw } from "@epochal/core-spec";
import { makeEpochs, resample } from "@epochal/signal";
import { expect, test } from "vitest";

/** Its value is the milliseconds since its first sample. */
function ramp(firstSample) {
  const data = { data: new Float64Array(6000).map((_, i) => i), shape: [1, 6000] };
  return new Raw({ info: new Info({ sfreq: 1000, chNames: ["Cz"], chTypes: "eeg" }), data, firstSample });
}

const to = (sfreq, raw) => resample(raw, { sfreq, method: "polyphase" });
const routes = {
  once: (raw) => to(100, raw),
  twice: async (raw) => to(100, await to(250, raw)),
  "after a crop": (raw) => to(100, raw.crop({ tmin: 0.303 })),
  "before a crop": async (raw) => (await to(100, raw)).crop({ tmin: 0.3 }),
};

test.each(Object.keys(routes))(
  "resampled %s, events from before stay within half a sample",
  async (route) => {
    const times = Array.from({ length: 10 }, (_, i) => 1000 + 301 * i);
    for (const first of [0, 25803, 25805, 25807]) {
      const events = new Events({ sfreq: 1000, items: times.map((time) => [first + time, 0, 1]) });
      const epochs = await makeEpochs(await routes[route](ramp(first)), { events, tmin: 0, tmax: 0 });
      const { data } = await epochs.getData();
      expect(Math.max(...times.map((time, i) => Math.abs(data[i] - time)))).toBeLessThan(5.01);
    }
  },
);

test("a first sample that lies on the new grid leaves no note in the info", async () => {
  expect((await to(100, ramp(25800))).info.foreign).toEqual({});
});
