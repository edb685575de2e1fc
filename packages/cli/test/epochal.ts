import { Writable } from "node:stream";
import { run } from "@epochal/cli";
import { writeRawFif } from "@epochal/io-fif";
import { simulateRecording } from "@epochal/signal";
import { seededRandom } from "test-support";
import { expect, vi } from "vitest";

/** Runs the command in this process. A template's text is split at spaces, and each value is one argument. */
export async function epochal(parts, ...values) {
  const args = parts.flatMap((part, i) => [
    ...part.split(/\s+/).filter(Boolean),
    ...[values[i] ?? []].flat(),
  ]);
  const text = { stdout: "", stderr: "" };
  const collect = (name) =>
    new Writable({
      write(chunk, _, done) {
        text[name] += chunk;
        done();
      },
    });
  const warn = vi.spyOn(console, "warn");
  const before = warn.mock.calls.length;
  const code = await run(args.map(String), { stdout: collect("stdout"), stderr: collect("stderr") });
  const leaked = warn.mock.calls.slice(before);
  warn.mockRestore();
  expect(leaked, "notices that went to the console").toEqual([]);
  expect(text.stderr, "the command passed on an option that nothing takes").not.toContain("[option-ignored]");
  return { code, ...text };
}

/** As `epochal`, for a command that must succeed. */
export async function done(parts, ...values) {
  const result = await epochal(parts, ...values);
  expect(result.code, result.stderr).toBe(0);
  return result;
}

export async function factsOf(path) {
  return JSON.parse((await done`info ${path} --json`).stdout);
}

/** Writes a short simulated recording, and returns it. */
export async function writeRecording(path, options = {}) {
  const raw = simulateRecording({ duration: 40, sfreq: 128, ...options });
  await writeRawFif(path, raw);
  return raw;
}

/** Gaze at 500 Hz that rests for 0.4 s at each of five places, 100 pixels apart, with 30 ms between them. */
export function gazeTable() {
  const random = seededRandom(1);
  const rows = Array.from({ length: 1060 }, (_, i) => {
    const moved = Math.floor(i / 215) + (1 - Math.cos((Math.PI * Math.max(0, (i % 215) - 200)) / 15)) / 2;
    return `${300 + 100 * moved + random() / 2}\t${384 + random() / 2}`;
  });
  return ["x\ty", ...rows].join("\n");
}
