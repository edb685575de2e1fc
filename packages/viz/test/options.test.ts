import * as viz from "@epochal/viz";
import { failure } from "test-support";
import { expect, test, vi } from "vitest";
import { FIGURES, valuesOf } from "./every-figure.js";
import { gazeOf, unplacedInfo } from "./samples.js";

const values = valuesOf();

async function noticesOf(draw, options) {
  const notices = [];
  await draw(values, { ...options, onNotice: (notice) => notices.push(notice) });
  return notices.filter(({ code }) => code === "option-ignored").map(({ facts }) => facts.option);
}

test.each(Object.keys(FIGURES))(
  "%s refuses a misspelt option, and tells once of an unknown one",
  async (name) => {
    expect((await failure(() => FIGURES[name](values, { titel: "x" }))).facts.meant).toBe("title");
    expect(await noticesOf(FIGURES[name], { subjectCode: 3 })).toEqual(["subjectCode"]);
  },
);

test.each([
  ["tfr", { vmin: 0 }, "vlim"],
  ["epochs-image", { vmax: 1 }, "vlim"],
  ["evoked-maps", { ch_type: "eeg" }, "picks"],
  ["raw", { start: 2 }, "tmin"],
  ["evoked", { scalings: { EEG: 1e3 } }, "eeg"],
  ["joint", { timefreqs: [{ tMin: 0 }] }, "tmin"],
  ["gaze", { screen: { resolutoin: [800, 600] } }, "resolution"],
])("%s refuses %j, and names what to use", async (name, options, meant) => {
  expect((await failure(() => FIGURES[name](values, options))).facts.meant).toBe(meant);
});

test.each([
  ["evoked-maps", { extrapolate: "auto", outlines: "head", time_unit: "s", res: null, picks: null }, {}],
  ["evoked-maps", { outlines: null }, { outlines: false }],
  ["compare", { ci: true }, { ci: 0.95 }],
  ["compare", { ci: false }, { ci: null }],
])("%s takes MNE's %j", async (name, theirs, ours) => {
  const [given, wanted] = [await FIGURES[name](values, theirs), await FIGURES[name](values, ours)];
  expect(given.toSvg()).toBe(wanted.toSvg());
});

test("a null for exclude keeps the bad channels", async () => {
  const evoked = values.evoked.with({ info: values.evoked.info.with({ bads: ["Cz"] }) });
  const svgOf = async (exclude) => (await viz.plotEvoked(evoked, { exclude })).toSvg();
  expect(await svgOf(null)).toBe(await svgOf([]));
  expect(await svgOf(null)).not.toBe(await svgOf(undefined));
});

test("a map tells of an option for another kind of data, and of a key that is no channel type", async () => {
  expect(await noticesOf(FIGURES["evoked-maps"], { tmin: 0, units: { brain: "V" } })).toEqual([
    "brain",
    "tmin",
  ]);
});

test("a figure's methods and a report's content know their options", async () => {
  const figure = await viz.plotGazePath(gazeOf());
  const calls = {
    width: () => figure.toSvg({ widht: 100 }),
    dpi: () => figure.toPng({ DPI: 300 }),
    epochs: () => viz.renderReport({ epoch: values.epochs }),
    baseline: () => viz.renderReport({ tfr: values.tfr, tfrOptions: { baselin: null } }),
  };
  for (const [meant, call] of Object.entries(calls)) expect((await failure(call)).facts.meant).toBe(meant);
});

test("a report shows its notices, keeps them off the console, and advises only what its reader can do", async () => {
  const warn = vi.spyOn(console, "warn");
  const remedies = [
    { goal: "go on", option: "onSplitMissing" },
    { goal: "read it all", step: "fetch the rest" },
  ];
  const page = await viz.renderReport({
    tfr: valuesOf({ info: unplacedInfo }).tfr,
    notices: [{ code: "cut", message: "Cut. To go on, set onSplitMissing.", problem: "Cut.", remedies }],
  });
  const printed = warn.mock.calls.length;
  warn.mockRestore();
  expect(printed).toBe(0);
  expect(page).toContain("<code>missing-position</code>");
  expect(page).toContain("Cut. To read it all, fetch the rest.");
});
