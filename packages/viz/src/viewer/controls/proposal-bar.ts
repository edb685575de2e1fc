import { counted } from "@epochal/core-spec/plugin";
import { verdictOn } from "../model/proposals.js";
import { type Actions, REVIEWING } from "./commands.js";
import { describeProposal } from "./deciding.js";
import { changeDetector, make } from "./dom.js";
import type { Panel } from "./panel.js";
import { commandButton } from "./toolbar.js";

/** Steps through what cleaning proposed. It is there only when something was. */
export function proposalBar(actions: Actions): Panel {
  const { workspace } = actions;
  const { review, editor } = workspace;
  const [text, verdict, tally] = [
    make("span", { className: "proposed" }),
    make("strong"),
    make("span", { className: "tally" }),
  ];
  const [previous, next, accept, discard] = [
    commandButton("‹", REVIEWING.previousProposal, actions),
    commandButton("›", REVIEWING.nextProposal, actions),
    commandButton("Accept", REVIEWING.accept, actions),
    commandButton("Throw out", REVIEWING.discard, actions),
  ];
  const element = make(
    "section",
    { className: "proposals", ariaLabel: "Proposals" },
    ...[previous, next, accept, discard, text, verdict, tally],
  );
  const hasChanged = changeDetector();
  return {
    element,
    update() {
      const { proposals, proposal } = workspace;
      if (!hasChanged(proposals, proposal, editor.revision)) return;
      element.hidden = proposals.length === 0;
      const at = proposal ? proposals.indexOf(proposal) : -1;
      for (const control of [accept, discard]) control.ariaDisabled = String(at < 0);
      text.textContent =
        at < 0
          ? `${counted(proposals.length, "proposal")} to step through`
          : `${at + 1} of ${proposals.length}: ${describeProposal(workspace, proposals[at])}`;
      const given = at < 0 ? "open" : verdictOn(review, proposals[at]);
      verdict.textContent = given === "open" ? "" : given;
      tally.textContent = `${proposals.filter((one) => verdictOn(review, one) === "open").length} open`;
    },
  };
}
