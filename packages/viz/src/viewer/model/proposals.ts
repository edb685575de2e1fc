// What cleaning has proposed: the file's bad channels, the components to remove, and the detectors' bad spans.
import { type Annotation, Decisions } from "@epochal/core-spec";
import { keyOf } from "./choices.js";
import type { Entry } from "./editor.js";
import type { Review } from "./review.js";

export type Proposal =
  | { readonly kind: "channel"; readonly name: string }
  | { readonly kind: "component"; readonly index: number }
  | { readonly kind: "span"; readonly entry: Entry; readonly key: string };

export type Verdict = "open" | "accepted" | "thrown out";

export function proposalsOf({ raw, editor, decomposition }: Review): Proposal[] {
  const spanOf = (item: Annotation): Proposal => ({
    kind: "span",
    entry: editor.preview(item),
    key: keyOf(item),
  });
  return [
    ...raw.info.bads.map((name): Proposal => ({ kind: "channel", name })),
    ...(decomposition?.ica.exclude ?? []).map((index): Proposal => ({ kind: "component", index })),
    ...raw.annotations.items.filter(Decisions.isProposal).map(spanOf),
  ];
}

/** The editor's entry of a proposed span, unless that was deleted or changed. */
export function entryOf({ editor }: Review, { entry, key }: Proposal & { kind: "span" }): Entry | undefined {
  const { entries } = editor;
  for (let i = editor.placeOf(entry); entries[i]?.start === entry.start; i++)
    if (keyOf(entries[i].item) === key) return entries[i];
  return undefined;
}

export function verdictOn(review: Review, proposal: Proposal): Verdict {
  const { channels, accepted } = review.editor.choices;
  if (proposal.kind === "channel")
    return !channels.has(proposal.name) ? "open" : channels.get(proposal.name) ? "accepted" : "thrown out";
  const [stands, wasSeen] =
    proposal.kind === "span"
      ? [entryOf(review, proposal), accepted.has(proposal.key)]
      : [review.isExcluded(proposal.index), review.components?.reviewed.includes(proposal.index)];
  return !stands ? "thrown out" : wasSeen ? "accepted" : "open";
}

export function judge(review: Review, proposal: Proposal, isAccepted: boolean): void {
  if (proposal.kind === "channel") review.setBad(proposal.name, isAccepted);
  else if (proposal.kind === "component") review.setExcluded(proposal.index, isAccepted);
  else {
    const { editor } = review;
    const present = entryOf(review, proposal);
    const accepted = new Set(editor.choices.accepted);
    if (isAccepted) accepted.add(proposal.key);
    else accepted.delete(proposal.key);
    const edit = isAccepted ? { add: present ? undefined : proposal.entry.item } : { remove: present };
    editor.decide({ accepted }, edit);
  }
}
