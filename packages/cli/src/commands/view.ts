import { once } from "node:events";
import { writeContent } from "@epochal/core-spec/plugin";
import type { Option } from "commander";
import { epochingOptions } from "../analysis/epoching.js";
import { gazeOptions } from "../analysis/gaze-input.js";
import { refuseFlags, UsageError } from "../arguments/usage-error.js";
import { expected, option } from "../arguments/values.js";
import { inputOptions } from "../files/input.js";
import { checkOutput, type OverwriteFlag, overwriteOption, writing } from "../files/output.js";
import { openBrowser } from "../viewer/browser.js";
import { viewerPage } from "../viewer/page.js";
import { type RecordingFlags, recordingSite, TRACE_FLAGS } from "../viewer/site.js";
import type { CommandDefinition, Context } from "./command.js";

interface Flags extends RecordingFlags, OverwriteFlag {
  readonly page?: string;
  readonly port?: number;
  /** False with --no-open. */
  readonly open: boolean;
}

function port(text: string): number {
  if (/^\d{1,5}$/.test(text) && Number(text) <= 65535) return Number(text);
  throw expected("a port from 0 to 65535");
}

function recordingOptions(): Option[] {
  const traces = epochingOptions().filter((made) => TRACE_FLAGS.some((key) => key === made.attributeName()));
  return [
    ...traces.map((made) => made.helpGroup("Traces:")),
    ...gazeOptions(),
    ...inputOptions().filter(({ long }) => long !== "--montage" && long !== "--condition"),
  ];
}

function refuseRecordingFlags(flags: Flags): void {
  if (flags.bids === false) throw new UsageError("--no-bids cannot be used without a recording.");
  const keys = recordingOptions().flatMap((made) =>
    made.negate ? [] : (made.attributeName() as keyof Flags),
  );
  refuseFlags(flags, keys, "without a recording");
}

async function writePage(file: string, flags: Flags, context: Context): Promise<void> {
  refuseFlags(flags, ["port"], "with --page");
  if (!/\.html?$/i.test(file)) throw new UsageError(`${file}: The name of the page ends in .html.`);
  checkOutput(file, flags);
  const { html } = await viewerPage({ isServed: false });
  const what = "the viewer, which opens the files that are dropped on it";
  await writing(file, what, flags, context, (options) => writeContent(file, html, options));
}

export const view: CommandDefinition<Flags> = {
  usage: "view [in]",
  summary: "Look at a recording in the browser, and edit its annotations. The recording is never changed.",
  example: "view demo_raw.fif",
  options: () => [
    option("--no-open", "only print the address, and open no browser"),
    option("--port <number>", "the port on 127.0.0.1; the default is a free one", port),
    option("--page <file>", "write the viewer as one HTML file that needs no server, and stop"),
    overwriteOption(),
    ...recordingOptions(),
  ],
  async run([path], flags, context) {
    const { terminal } = context;
    if (path === undefined) refuseRecordingFlags(flags);
    if (flags.page !== undefined) {
      if (path !== undefined) throw new UsageError("The page holds no recording, so --page takes none.");
      return writePage(flags.page, flags, context);
    }
    refuseFlags(flags, ["overwrite"], "without --page");
    const recording = path === undefined ? { manifest: null } : await recordingSite(path, flags, context);
    // Loading Node's HTTP would slow the start of every other command.
    const { serve } = await import("../viewer/server.js");
    const server = await serve({ ...recording, page: await viewerPage({ isServed: true }) }, flags.port);
    const { signal = new AbortController().signal } = terminal;
    if (!signal.aborted) {
      const stopped = once(signal, "abort");
      terminal.print(server.url);
      terminal.remark("The viewer is at this address. Press Ctrl-C to stop.");
      if (flags.open)
        openBrowser(server.url, () => terminal.remark("No browser opened. Open the address yourself."));
      await stopped;
    }
    await server.close();
  },
};
