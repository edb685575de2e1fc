// What may be opened beside a recording.
import { type Decisions, EpochalError, type ICA, type NoticeOptions } from "@epochal/core-spec";
import { quote, quoteList } from "@epochal/core-spec/plugin";
import type { Workspace } from "../model/workspace.js";

/** Shows a decomposition's components. `file` is its path from where the decisions are saved. */
export async function takeIca(
  workspace: Workspace,
  ica: ICA,
  file: string | null,
  { onNotice }: NoticeOptions,
): Promise<void> {
  const channels = ica.chNames.filter((name) => workspace.raw.info.indexOf(name) < 0);
  if (channels.length > 0) {
    const problem = `The decomposition needs channels that the data lack: ${quoteList(channels)}.`;
    throw new EpochalError("ica-other-channels", problem, { file: file ?? undefined });
  }
  workspace.showDecomposition({ ica, fingerprint: await ica.fingerprint(), file });
  noteComponents(workspace, { onNotice });
  const [fitted, given] = [ica, workspace.raw].map(({ info }) =>
    info.customRefApplied ? "a new reference" : "the recorded reference",
  );
  if (fitted === given) return;
  const advice = ica.info.customRefApplied ? " Set that reference here, and in the commands." : "";
  onNotice?.({
    code: "ica-other-reference",
    message: `The decomposition was fitted with ${fitted}, but the data have ${given}.${advice}`,
  });
}

/** Says so when the decisions are about other components than those on show. */
export function noteComponents({ editor, review }: Workspace, { onNotice }: NoticeOptions): void {
  const { components } = editor.choices;
  const shown = review.decomposition;
  if (!components || components.decomposition === shown?.fingerprint) return;
  const named = components.file === null ? "" : `, ${quote(components.file)}`;
  onNotice?.({
    code: "decision-not-honoured",
    message: shown
      ? `The decisions are about another decomposition${named}. Saving replaces that choice of components by the one on show.`
      : `The decisions are also about a decomposition that is not open${named}. That choice is kept, but the traces do not show it.`,
    facts: { about: "components", count: components.exclude.length },
  });
}

/** Takes up decisions that have been fitted to the data. */
export function takeDecisions(workspace: Workspace, decisions: Decisions, options: NoticeOptions): void {
  workspace.review.takeUp(decisions, workspace.data.type === "raw", options);
  workspace.selected = null;
}
