import { spawn } from "node:child_process";
import { once } from "node:events";
import type { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const FROM_SOURCE = import.meta.resolve("@epochal/core-spec").endsWith(".ts");

/** Writes the process's peak memory in bytes and its processor time to descriptor 3. Linux's own count would include the parent's. */
const REPORT_PEAK = `
import { existsSync, readFileSync, writeSync } from "node:fs";
import { isMainThread } from "node:worker_threads";
if (isMainThread) process.on("exit", () => {
  const status = existsSync("/proc/self/status") ? readFileSync("/proc/self/status", "utf8") : "";
  const { user, system } = process.cpuUsage();
  const peak = 1024 * (status.match(/VmHWM:\\s*(\\d+)/)?.[1] ?? process.resourceUsage().maxRSS);
  writeSync(3, peak + " " + (user + system) / 1e6);
});`;

/** The `epochal` command as the root package installs it, for {@link runChild}. */
export const CLI = fileURLToPath(new URL("../../dist/node/epochal.js", import.meta.url));

export interface ChildRun {
  /** From the start of the process to its end. */
  readonly seconds: number;
  /** Of the processor, in all threads. */
  readonly cpuSeconds: number;
  /** The most resident memory, threads and Node itself included. */
  readonly peakBytes: number;
  readonly stdout: string;
}

async function runNode(args: readonly string[], cwd: string, isServer = false): Promise<ChildRun> {
  const loader = FROM_SOURCE ? ["--conditions=@epochal/source", "--import", import.meta.resolve("tsx")] : [];
  const flags = [...loader, "--import", `data:text/javascript,${encodeURIComponent(REPORT_PEAK)}`];
  const start = performance.now();
  const child = spawn(process.execPath, [...flags, ...args], {
    cwd,
    stdio: ["ignore", "pipe", "pipe", "pipe"],
  });
  if (isServer) child.stdio[1]?.once("readable", () => child.kill("SIGINT"));
  const streams = Promise.all(child.stdio.slice(1).map((stream) => text(stream as Readable)));
  const [[code], [stdout, stderr, usage]] = await Promise.all([once(child, "close"), streams]);
  if (code !== 0) throw new Error(`The child process ended with code ${code}.\n${stderr}`);
  const [peakBytes, cpuSeconds] = usage ? usage.split(" ").map(Number) : [Number.NaN, Number.NaN];
  return { seconds: (performance.now() - start) / 1000, cpuSeconds, peakBytes, stdout };
}

/** Runs a JavaScript file in a new Node process. It throws unless that succeeds. A server is stopped once it prints. */
export function runChild(
  file: string,
  args: readonly string[] = [],
  { cwd = ROOT, isServer = false } = {},
): Promise<ChildRun> {
  return runNode([file, ...args], cwd, isServer);
}

/** Likewise for the text of an ES module, which may import `@epochal/*` and finds `args` in `process.argv.slice(1)`. */
export function runScript(source: string, args: readonly string[] = []): Promise<ChildRun> {
  return runNode(["--input-type=module", "--eval", source, "--", ...args], ROOT);
}
