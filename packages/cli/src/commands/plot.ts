import { BASELINE_MODES, quote } from "@epochal/core-spec/plugin";
import { epochingOptions } from "../analysis/epoching.js";
import { GAZE_FLAGS, gazeOptions } from "../analysis/gaze-input.js";
import { refuseFlags, UsageError } from "../arguments/usage-error.js";
import { listOf, number, option, positive, rational, windowOf } from "../arguments/values.js";
import { type FigureFlags, KINDS } from "../figures/kinds.js";
import { inputOptions } from "../files/input.js";
import { checkFigureOutput, type OutputFlags, outputOptions, writeFigure } from "../files/output.js";
import type { CommandDefinition } from "./command.js";

type Flags = FigureFlags & OutputFlags & { readonly dpi?: number };

const TFR_KINDS = ["tfr", "joint", "topo", "topomap"];

/** The flags that only some kinds have a use for. */
const FLAGS_OF_KINDS: readonly (readonly [readonly string[], readonly (keyof Flags)[]])[] = [
  [["gaze", "raw"], GAZE_FLAGS],
  [["topomap"], ["times"]],
  [["epochs-image"], ["order", "sigma"]],
  [["evoked"], ["compare"]],
  [TFR_KINDS, ["mode"]],
  [
    [...TFR_KINDS, "psd"],
    ["fmin", "fmax"],
  ],
  [[...TFR_KINDS, "epochs-image"], ["vlim"]],
];

export const plot: CommandDefinition<Flags> = {
  usage: "plot <kind> <in>",
  summary: `Draw a figure, computing what it needs. The kinds: ${Object.keys(KINDS).join(", ")}.`,
  example: "plot joint demo-tfr.h5 -o joint.png --baseline -0.5:-0.1 --mode logratio",
  options: () => [
    ...outputOptions("the figure, as .svg or .png"),
    ...[
      option("--title <text>", "in place of the automatic title"),
      option("--dpi <n>", "the resolution of a PNG (default: 192)", positive),
      option("--fmin <hz>", "the lowest frequency shown", number),
      option("--fmax <hz>", "the highest", number),
      option(
        "--mode <name>",
        "how --baseline corrects a TFR (without either: logratio to the time before 0)",
        BASELINE_MODES,
      ),
      option("--vlim <low:high>", "the colour limits, in the units shown", windowOf(number)),
      option("--times <s,...>", "topomap: when to map evoked data (default: at its peaks)", listOf(rational)),
      option("--order <column>", "epochs-image: the metadata column to sort by"),
      option("--sigma <n>", "epochs-image: smoothing across epochs", positive),
      option("--compare", "evoked: a line for each condition, and not for each channel"),
    ].map((made) => made.helpGroup("Figure:")),
    ...epochingOptions(),
    ...gazeOptions(),
    ...inputOptions(),
  ],
  async run([kind, path], flags, context) {
    if (!Object.hasOwn(KINDS, kind))
      throw new UsageError(
        `${quote(kind)} is no kind of figure. The kinds: ${Object.keys(KINDS).join(", ")}.`,
      );
    for (const [owners, keys] of FLAGS_OF_KINDS)
      if (!owners.includes(kind)) refuseFlags(flags, keys, `with plot ${kind}`);
    checkFigureOutput(flags.out, flags);
    const request = {
      viz: await import("@epochal/viz"),
      path,
      flags,
      context,
      common: { ...context.terminal.task, title: flags.title },
    };
    await writeFigure(flags.out, await KINDS[kind](request), flags, context);
  },
};
