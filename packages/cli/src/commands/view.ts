import { once } from "node:events";
import { writeContent } from "@epochal/core-spec/plugin";
import type { Option } from "commander";
import { UsageError } from "../arguments/usage-error.js";
import { expected, option } from "../arguments/values.js";
import { checkOutput, type OverwriteFlag, overwriteOption } from "../files/output.js";
import { epochingOptions } from "../flags/epoching.js";
import { gazeOptions } from "../flags/gaze.js";
import { inputOptions } from "../flags/input.js";
import { meaningsOf } from "../flags/meanings.js";
import { triggerOptions } from "../flags/triggers.js";
import { openBrowser } from "../viewer/browser.js";
import { viewerPage } from "../viewer/page.js";
import { recordingSite, type SiteOptions } from "../viewer/site.js";
import { markOption } from "./clean.js";
import type { CommandDefinition, Context } from "./command.js";

interface Flags extends Omit<SiteOptions, "epoching">, OverwriteFlag {
  readonly page?: string;
  readonly port?: number;
  /** False with --no-open. */
  readonly open?: boolean;
}

/** These change the traces on show, and leave every sample and annotation at its time. */
const TRACE_FLAGS = ["filter", "notch", "butterworth", "causal", "proj", "reference", "picks"];
/** These choose the epochs on show. The page cuts them itself, and so takes no flag that changes their samples. */
const EPOCH_FLAGS = ["events", "tmin", "tmax", "baseline", "reject", "flat", "hed", "where"];
const PAGE_FLAGS = ["--no-open", "--port", "--page", "--overwrite"];

function port(text: string): number {
  if (/^\d{1,5}$/.test(text) && Number(text) <= 65535) return Number(text);
  throw expected("a port from 0 to 65535");
}

function epochOptions(): Option[] {
  return [...epochingOptions().filter((made) => EPOCH_FLAGS.includes(made.name())), ...triggerOptions()];
}

/** The options of a recording, with those for its epochs apart. */
function siteOptions(flags: Omit<SiteOptions, "epoching">): SiteOptions {
  const keys = epochOptions().flatMap((made) => meaningsOf(made).map(({ option }) => option));
  const partOf = (isForEpochs: boolean): object =>
    Object.fromEntries(Object.entries(flags).filter(([key]) => keys.includes(key) === isForEpochs));
  return { ...partOf(false), epoching: Object.keys(partOf(true)).length > 0 ? partOf(true) : null };
}

function recordingOptions(): Option[] {
  const traces = epochingOptions().filter((made) => TRACE_FLAGS.includes(made.name()));
  return [
    ...[
      option(
        "--decisions <file|none>",
        "the file to take up and to save; none saves by a download (default: X-decisions.json beside the input)",
        (text) => text.trim().toLowerCase() !== "none" && text,
      ),
      option("--ica <file>", "review the components of this decomposition"),
      markOption("step through what clean would mark for"),
    ].map((made) => made.helpGroup("Review:")),
    ...epochOptions(),
    ...traces.map((made) => made.helpGroup("Traces:")),
    ...gazeOptions(),
    ...inputOptions().filter(({ long }) => long !== "--decisions" && long !== "--condition"),
  ];
}

function refuse(flags: readonly string[], situation: string): void {
  if (flags.length > 0) throw new UsageError(`${flags.join(" and ")} cannot be used ${situation}.`);
}

async function writePage(file: string, { overwrite }: OverwriteFlag, { terminal }: Context): Promise<void> {
  if (!/\.html?$/i.test(file)) throw new UsageError(`${file}: The name of the page ends in .html.`);
  checkOutput(file, { overwrite });
  const { html } = await viewerPage({ isServed: false });
  await writeContent(file, html, { ...terminal.task, overwrite });
  terminal.print(`Wrote ${file}: the viewer, which opens the files that are dropped on it`);
}

export const view: CommandDefinition<Flags> = {
  usage: "view [in]",
  summary:
    "Review a recording or epochs in the browser, and save the decisions. The recording is never changed.",
  example: "view demo_raw.fif",
  options: () => [
    option("--no-open", "only print the address, and open no browser"),
    option("--port <number>", "the port on 127.0.0.1; the default is a free one", port),
    option("--page <file>", "write the viewer as one HTML file that needs no server, and stop"),
    overwriteOption(),
    ...recordingOptions(),
  ],
  async run([path], { page, port, open = true, overwrite, ...options }, context) {
    const { terminal, given } = context;
    if (path === undefined)
      refuse(
        given.filter((flag) => !PAGE_FLAGS.includes(flag)),
        "without a recording",
      );
    if (page !== undefined) {
      if (path !== undefined) throw new UsageError("The page holds no recording, so --page takes none.");
      if (port !== undefined) refuse(["--port"], "with --page");
      return writePage(page, { overwrite }, context);
    }
    if (overwrite) refuse(["--overwrite"], "without --page");
    const recording =
      path === undefined ? { manifest: null } : await recordingSite(path, siteOptions(options), context);
    // Loading Node's HTTP would slow the start of every other command.
    const { serve } = await import("../viewer/server.js");
    const server = await serve({ ...recording, page: await viewerPage({ isServed: true }) }, port);
    const { signal = new AbortController().signal } = terminal;
    terminal.needSignal();
    if (!signal.aborted) {
      const stopped = once(signal, "abort");
      terminal.print(server.url);
      terminal.remark("The viewer is at this address. Press Ctrl-C to stop.");
      if (open)
        openBrowser(server.url, () => terminal.remark("No browser opened. Open the address yourself."));
      await stopped;
    }
    await server.close();
  },
};
