import { basename } from "node:path";
import { openInput } from "@epochal/core-spec";
import { fifFormat } from "@epochal/io-fif";
import { collectNotices, python } from "test-support";
import { expect } from "vitest";

/** Passes files through the plugin, and gives for each how MNE finds the result to differ. */
export async function differencesAfterConverting(paths, scratch) {
  const { notices, onNotice } = collectNotices();
  const jobs = [];
  for (const path of paths) {
    const values = await fifFormat.read(await openInput(path), { onNotice });
    await fifFormat.write(scratch(basename(path)), values, { onNotice });
    jobs.push([basename(path), path, scratch(basename(path)), values[0].type]);
  }
  expect(notices).toEqual([]);
  return python(
    "from fif_differences import differences\nemit({name: differences(*job) for name, *job in args})",
    jobs,
  );
}

export const noDifferences = (paths) => Object.fromEntries(paths.map((path) => [basename(path), ""]));
