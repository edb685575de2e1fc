import { Decisions, jsonFormat, memoryOutput } from "@epochal/core-spec";
import { counted } from "@epochal/core-spec/plugin";
import { verdictOn } from "../model/proposals.js";
import { ask } from "./dom.js";
import type { Messages } from "./messages.js";
import type { Desk } from "./panel.js";
import { download, problemOf } from "./save-dialog.js";

/** Keeps decisions somewhere. The result is the name of that place, for the status bar. */
export type Keeper = (decisions: Decisions) => Promise<string>;

async function downloaded(decisions: Decisions, recording: string): Promise<string> {
  const name = Decisions.fileNameFor(recording);
  const output = memoryOutput(name);
  await jsonFormat.write?.(output, [decisions], {});
  for (const [file, bytes] of output.files) download(file, bytes);
  return name;
}

/** The result saves all decisions through `keep`, or without it as a download. Saves wait for one another. */
export function decisionSaver(
  parent: ParentNode,
  keep: Keeper | undefined,
  { workspace, act, say }: Desk,
  messages: Messages,
): () => void {
  const { review, editor, data, name } = workspace;

  async function save(): Promise<void> {
    review.earlier ??= await Decisions.about(data, { name });
    const { revision } = editor;
    const decisions = review.toDecisions(review.earlier);
    let place: string;
    try {
      place = await (keep ? keep(decisions) : downloaded(decisions, name));
    } catch (error) {
      if (!keep) throw error;
      say("Not saved.");
      if (await ask(parent, "Not saved", problemOf(error), ["Download a copy"]))
        await downloaded(decisions, name);
      return;
    }
    const open = workspace.proposals.filter((one) => verdictOn(review, one) === "open").length;
    act(() => editor.markSaved(revision));
    say(
      `Saved ${place}, which holds ${decisions}.${open > 0 ? ` Still open: ${counted(open, "proposal")}.` : ""}`,
    );
  }

  let last = Promise.resolve();
  return () => {
    last = last.then(save).catch(messages.onError);
  };
}
