import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { Decisions } from "@epochal/core-spec";
import { scratchFolder } from "test-support";
import { expect, test } from "vitest";
import { epochal, writeRecording } from "../epochal.js";
import { viewing } from "./viewing.js";

const scratch = scratchFolder();

/** A recording alone in a folder, served while `use` has a way to read and to save its decisions. */
async function reviewing(folder, use, flags = []) {
  mkdirSync(scratch(folder), { recursive: true });
  const path = scratch(folder, "a_raw.fif");
  await writeRecording(path, { duration: 20, sfreq: 100 });
  const bytes = readFileSync(path);
  await viewing([path, ...flags], async (url) => {
    const address = `${url}decisions.json`;
    const response = await fetch(address);
    const { decisions } = response.ok ? await response.json() : {};
    const own = { Origin: new URL(url).origin, "If-Match": response.headers.get("ETag") };
    const put = (changes, headers = own, to = address) =>
      fetch(to, { method: "PUT", headers, body: JSON.stringify({ ...decisions, ...changes }) });
    await use({ put, own, url, address });
  });
  expect(readFileSync(path).equals(bytes)).toBe(true);
  return readdirSync(scratch(folder)).sort();
}
const saved = (...path) => JSON.parse(readFileSync(scratch(...path), "utf8"));

test("a save writes the one file beside the recording, and the next save builds on it", async () => {
  const files = await reviewing("plain", async ({ put, own, address }) => {
    const first = await put({ bad_channels: ["Cz"] });
    const second = await put({ bad_channels: ["Fz"] }, { ...own, "If-Match": first.headers.get("ETag") });
    expect([first.status, second.status]).toEqual([200, 200]);
    expect((await (await fetch(address)).json()).decisions.bad_channels).toEqual(["Fz"]);
  });
  expect([files, saved("plain", "a-decisions.json").bad_channels]).toEqual([
    ["a-decisions.json", "a_raw.fif"],
    ["Fz"],
  ]);
});

test("of two tabs that save at once, one is refused, and so is a save over an edit on the disk", () =>
  reviewing("tabs", async ({ put, own }) => {
    const answers = await Promise.all(["Cz", "Fz"].map((name) => put({ bad_channels: [name] })));
    const statuses = answers.map(({ status }) => status);
    expect(statuses.toSorted()).toEqual([200, 412]);
    expect(saved("tabs", "a-decisions.json").bad_channels).toEqual([statuses[0] === 200 ? "Cz" : "Fz"]);
    writeFileSync(scratch("tabs", "a-decisions.json"), "edited");
    const version = answers[statuses.indexOf(200)].headers.get("ETag");
    expect((await put({}, { ...own, "If-Match": version })).status).toBe(412);
    expect(readFileSync(scratch("tabs", "a-decisions.json"), "utf8")).toBe("edited");
  }));

test("nothing is written without the token, the page's origin, a version, and valid decisions about this recording", async () => {
  const other = await Decisions.about(await writeRecording(scratch("b_raw.fif"), { duration: 20, seed: 5 }));
  const files = await reviewing("guarded", async ({ put, own, url }) => {
    const answers = [
      await put({}, own, new URL("/decisions.json", url)),
      await put({}, { ...own, Origin: "http://example.test" }),
      await put({}, { "If-Match": own["If-Match"] }),
      await put({}, { Origin: own.Origin }),
      await put({}, own, `${url}other.json`),
      await put({ bad_channels: "Cz" }),
      await put({ type: "annotations", items: [] }),
      await put(other.toJSON()),
    ];
    expect(answers.map(({ status }) => status)).toEqual([403, 403, 403, 428, 405, 422, 422, 422]);
  });
  expect(files).toEqual(["a_raw.fif"]);
});

test("--decisions names another file to write, or none", async () => {
  const flags = ["--decisions", scratch("named.json")];
  expect(await reviewing("named", ({ put }) => put({ bad_channels: ["Cz"] }), flags)).toEqual(["a_raw.fif"]);
  expect(saved("named.json").bad_channels).toEqual(["Cz"]);
  await reviewing("none", async ({ put }) => expect((await put({})).status).toBe(405), [
    "--decisions",
    "none",
  ]);
});

test("a file in the place of the decisions that holds something else ends the command, and stays", async () => {
  const raw = await writeRecording(scratch("c_raw.fif"), { duration: 20 });
  const other = await Decisions.about(await writeRecording(scratch("d_raw.fif"), { duration: 20, seed: 5 }));
  for (const [value, words] of [
    [other, "another recording"],
    [raw.annotations, "no decisions"],
  ]) {
    writeFileSync(scratch("c-decisions.json"), JSON.stringify(value));
    const { code, stderr } = await epochal`view --no-open ${scratch("c_raw.fif")}`;
    expect([code, saved("c-decisions.json")]).toEqual([1, value.toJSON()]);
    expect(stderr).toMatch(new RegExp(`${words}.*--decisions`));
  }
});
