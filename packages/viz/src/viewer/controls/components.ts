import type { ICA } from "@epochal/core-spec";
import type { Actions } from "./commands.js";
import { componentMap, describeComponent } from "./component-maps.js";
import { toggleComponent } from "./deciding.js";
import { button, changeDetector, make } from "./dom.js";
import type { Panel } from "./panel.js";

/** The maps of a decomposition. Pressing one excludes its component, which the traces show at once. */
export function componentGrid({ workspace, act, say }: Actions): Panel {
  const { review } = workspace;
  const [summary, grid] = [make("h2"), make("div", { className: "maps" })];
  const before = make("input", { type: "checkbox" });
  before.onchange = () => act(() => workspace.show({ before: before.checked }));
  const key = make(
    "label",
    { className: "switch" },
    before,
    "Show the traces ",
    make("span", { className: "before" }, "before removal"),
  );
  const element = make(
    "section",
    { className: "components", ariaLabel: "Maps of the components" },
    summary,
    key,
    grid,
  );

  function cell(ica: ICA, index: number): HTMLElement {
    const made = button("", () => act(() => toggleComponent(workspace, index, say)), {
      title: describeComponent(ica, index),
      ariaLabel: `Component ${index}`,
    });
    const label = ica.components[index].label?.split("_")[0] ?? "";
    made.append(componentMap(ica, index), make("span", {}, `${index} ${label}`));
    return made;
  }

  const [isOther, hasChanged] = [changeDetector(), changeDetector()];
  return {
    element,
    update() {
      const ica = review.decomposition?.ica;
      if (!ica) return;
      before.checked = workspace.display.before;
      if (isOther(ica)) grid.replaceChildren(...ica.names.map((_, index) => cell(ica, index)));
      if (!hasChanged(review.components)) return;
      summary.textContent = `${review.components?.exclude.length} of ${ica.nComponents} components excluded`;
      for (const [index, made] of [...grid.children].entries())
        made.ariaPressed = String(review.isExcluded(index));
    },
  };
}
