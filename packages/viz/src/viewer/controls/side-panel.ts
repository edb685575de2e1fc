import type { Actions } from "./commands.js";
import { componentGrid } from "./components.js";
import { button, changeDetector, make } from "./dom.js";
import { inspector } from "./inspector.js";
import { annotationList } from "./list.js";
import type { Panel } from "./panel.js";
import { settings } from "./settings.js";

export interface SidePanel extends Panel {
  /** Brings out the field for the selected annotation's label. */
  showLabel(): HTMLInputElement;
}

/** The settings of the traces, and below them the annotations or the maps of the components. */
export function sidePanel(actions: Actions): SidePanel {
  const { workspace, act } = actions;
  const [looks, maps, details, list] = [
    settings(actions),
    componentGrid(actions),
    inspector(actions),
    annotationList(actions),
  ] as const;
  let wantsMaps = false;
  const buttons = ["Spans and events", "Maps"].map((text, i) =>
    button(text, () =>
      act(() => {
        wantsMaps = i > 0;
      }),
    ),
  );
  const tabs = make("div", { className: "tabs", role: "group", ariaLabel: "Side panel" }, ...buttons);
  const element = make("aside", {}, looks.element, tabs, maps.element, details.element, list.element);
  const isOther = changeDetector();

  function update(): void {
    const { decomposition } = workspace.review;
    const { showsEpochs } = workspace.display;
    if (isOther(decomposition)) wantsMaps = decomposition !== null;
    const showsMaps = decomposition !== null && (wantsMaps || showsEpochs);
    tabs.hidden = !decomposition || showsEpochs;
    for (const [i, made] of buttons.entries()) made.ariaPressed = String(showsMaps === i > 0);
    maps.element.hidden = !showsMaps;
    for (const { element } of [details, list]) element.hidden = showsMaps || showsEpochs;
    for (const panel of [looks, maps, details, list]) if (!panel.element.hidden) panel.update();
  }

  return {
    element,
    update,
    showLabel() {
      [element.hidden, wantsMaps] = [false, false];
      update();
      return details.label;
    },
  };
}
