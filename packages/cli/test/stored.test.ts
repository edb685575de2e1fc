import { readdirSync } from "node:fs";
import { readValues } from "@epochal/core-spec";
import { FORMATS as plugins } from "@epochal/pipeline";
import { relativeError } from "test-support";
import { expect, test } from "vitest";
import { FIRST_SETS, STORED } from "./stored-values.js";

const stored = new URL("fixtures/stored/", import.meta.url);
const files = readdirSync(stored).flatMap((set) =>
  Object.keys(STORED)
    .filter((name) => Number(set) >= (FIRST_SETS[name] ?? 1))
    .map((name) => [set, name]),
);

test("every format that we write has a stored file", () => {
  const isStored = (plugin) =>
    Object.keys(STORED).some((name) => plugin.extensions.some((extension) => name.endsWith(extension)));
  expect(plugins.filter((plugin) => plugin.write && !isStored(plugin))).toEqual([]);
  expect(files.length).toBeGreaterThan(0);
});

test.each(files)("set %s: %s opens whole", async (set, name) => {
  const notices = [];
  const [value] = await readValues(new URL(`${set}/${name}`, stored), {
    plugins,
    onNotice: (notice) => notices.push(notice),
  });
  const expected = STORED[name];
  const isEdf = expected.type === "raw" && /\.[eb]df$/.test(name);
  // An EDF file's own scaling comes along as foreign info, and its samples are rounded.
  expect((isEdf ? value.with({ info: value.info.with({ foreign: {} }) }) : value).toJSON()).toEqual(
    expected.toJSON(),
  );
  if (expected.source)
    expect(relativeError((await value.getData()).data, (await expected.getData()).data)).toBeLessThan(
      isEdf ? 2e-5 : 1e-15,
    );
  expect(notices).toEqual([]);
});
