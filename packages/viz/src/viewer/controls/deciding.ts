// The decisions that a click or a key makes, each with its line for the status bar.
import { judge, type Proposal, verdictOn } from "../model/proposals.js";
import type { Workspace } from "../model/workspace.js";
import type { Desk } from "./panel.js";

type Say = Desk["say"];

export function toggleChannel({ review }: Workspace, name: string, say: Say): void {
  const isBad = !review.bads.includes(name);
  review.setBad(name, isBad);
  say(`${name} is marked ${isBad ? "bad" : "good"}.`);
}

export function toggleComponent({ review }: Workspace, index: number, say: Say): void {
  const isExcluded = !review.isExcluded(index);
  review.setExcluded(index, isExcluded);
  say(`Component ${index} is ${isExcluded ? "excluded" : "kept"}.`);
}

export function toggleEpoch(workspace: Workspace, position: number, say: Say): void {
  const { review } = workspace;
  const isRejected = !review.rejected.has(position);
  review.setRejected(position, isRejected);
  workspace.epoch = position;
  say(`Epoch ${position}, ${review.epochNames[position].label}, is ${isRejected ? "rejected" : "kept"}.`);
}

export function describeProposal(workspace: Workspace, proposal: Proposal): string {
  if (proposal.kind === "channel") return `${proposal.name} is bad`;
  if (proposal.kind === "component") {
    const label = workspace.review.decomposition?.ica.components[proposal.index].label;
    return `remove component ${proposal.index}${label ? ` (${label.replaceAll("_", " ")})` : ""}`;
  }
  const { item, start } = proposal.entry;
  const where = item.chNames.length > 3 ? `${item.chNames.length} channels` : item.chNames.join(", ");
  return `${item.description} at ${workspace.secondsAt(start)} s${where && ` on ${where}`}`;
}

/** Goes to the next or the previous proposal. The first step goes to the first that is open. */
export function stepProposal(workspace: Workspace, direction: 1 | -1, say: Say): void {
  const { proposals, proposal, review } = workspace;
  const next = proposal
    ? proposals[proposals.indexOf(proposal) + direction]
    : (proposals.find((one) => verdictOn(review, one) === "open") ?? proposals[0]);
  if (next) workspace.goToProposal(next);
  const none = proposal
    ? `There is no ${direction > 0 ? "later" : "earlier"} proposal.`
    : "Nothing was proposed.";
  say(next ? `Proposed: ${describeProposal(workspace, next)}.` : none);
}

/** Decides on the proposal at hand, and goes to the next that is open. None is judged unseen. */
export function judgeProposal(workspace: Workspace, isAccepted: boolean, say: Say): void {
  const { proposals, proposal, review } = workspace;
  if (!proposal || !proposals.includes(proposal)) {
    workspace.proposal = null;
    stepProposal(workspace, 1, say);
    return;
  }
  judge(review, proposal, isAccepted);
  const at = proposals.indexOf(proposal);
  const next = [...proposals.slice(at), ...proposals].find((one) => verdictOn(review, one) === "open");
  workspace.goToProposal(next ?? proposal);
  const verdict = `${isAccepted ? "Accepted" : "Thrown out"}: ${describeProposal(workspace, proposal)}.`;
  say(next ? verdict : `${verdict} No proposal is open.`);
}
