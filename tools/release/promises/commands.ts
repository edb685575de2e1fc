// Reads the commands from their help, as a user does.
import { Writable } from "node:stream";
import type { run } from "@epochal/cli";
import type { Listing } from "./listing.js";

/** Runs a command in this process, and returns all that it printed. It must succeed. */
export async function printedBy(command: typeof run, args: readonly string[]): Promise<string> {
  let text = "";
  const stream = new Writable({
    write(chunk, _, done) {
      text += chunk;
      done();
    },
  });
  if ((await command(args, { stdout: stream, stderr: stream })) === 0) return text;
  throw new Error(`epochal ${args.join(" ")} failed: ${text}`);
}

/** `--out=` takes a value, `-o/--out` is its short form, and `--method=welch` is one of its choices. */
export function flagsIn(help: string): string[] {
  const unwrapped = help.replace(/\n {3,}/g, " ");
  const flags = [...unwrapped.matchAll(/^ {2}(?:(-\w), )?(--[\w-]+)( [<[])?(.*)/gm)].flatMap(
    ([, short, long, value, description]) => [
      value ? `${long}=` : long,
      ...(short ? [`${short}/${long}`] : []),
      ...(/\(one of ([^;)]+)/.exec(description)?.[1].split(", ") ?? []).map((choice) => `${long}=${choice}`),
    ],
  );
  return [...flags, ...(/The\s+kinds:\s+([^.]+)/.exec(help)?.[1].split(/,\s+/) ?? [])];
}

export async function commandsOf(command: typeof run): Promise<Listing> {
  const help = await printedBy(command, ["--help"]);
  const list = help.slice(help.indexOf("\nCommands:")).split("\n\n")[0];
  const names = [...list.matchAll(/^ {2}(\w[\w-]*)/gm)].map(([, name]) => name);
  const listing: Record<string, string[]> = { epochal: [...names, ...flagsIn(help.replace(list, ""))] };
  for (const name of names.filter((other) => other !== "help")) {
    listing[`epochal ${name}`] = flagsIn(await printedBy(command, [name, "--help"]));
  }
  return listing;
}
