type Child = Node | string;
type Properties<Tag extends keyof HTMLElementTagNameMap> = Partial<HTMLElementTagNameMap[Tag]>;

/** An element. Strings become text nodes, so nothing from a file is ever parsed as markup. */
export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Properties<Tag> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

export function button(
  text: string,
  onclick: () => void,
  properties: Properties<"button"> = {},
): HTMLButtonElement {
  return make("button", { type: "button", onclick, ...properties }, text);
}

export function labelled(text: string, control: HTMLElement): HTMLLabelElement {
  return make("label", {}, make("span", {}, text), control);
}

/** Writes a field only when its value is new, so that a redraw does not undo what is being typed. */
export function setField(input: HTMLInputElement, value: string): void {
  if (input.dataset.shown === value) return;
  input.dataset.shown = value;
  input.value = value;
}

/** A field that reports what was entered, and then shows whatever came of it. */
export function field(
  properties: Properties<"input">,
  enter: (input: HTMLInputElement) => void,
): HTMLInputElement {
  const input = make("input", { autocomplete: "off", spellcheck: false, ...properties });
  input.onchange = () => {
    delete input.dataset.shown;
    enter(input);
  };
  return input;
}

/** Opens a modal dialog, which removes itself when it closes. */
export function openDialog(parent: ParentNode, title: string, ...content: Child[]): HTMLDialogElement {
  const dialog = make("dialog", { ariaLabel: title }, make("h2", {}, title), ...content);
  dialog.onclose = () => dialog.remove();
  parent.append(dialog);
  dialog.showModal();
  return dialog;
}

/** Asks a question. The result is the answer that was pressed, or null for Cancel and Escape. */
export function ask<Answer extends string>(
  parent: ParentNode,
  title: string,
  question: string,
  answers: readonly Answer[],
): Promise<Answer | null> {
  const buttons = answers.map((answer) => button(answer, () => dialog.close(answer)));
  const cancel = button("Cancel", () => dialog.close(), { autofocus: true });
  const dialog = openDialog(parent, title, make("p", {}, question), make("footer", {}, cancel, ...buttons));
  return new Promise((resolve) => {
    dialog.addEventListener("close", () =>
      resolve(answers.find((one) => one === dialog.returnValue) ?? null),
    );
  });
}

/** Tells whether some values differ from those of the last call. */
export function changeDetector(): (...values: unknown[]) => boolean {
  let last: unknown[] | null = null;
  return (...values) => {
    const differs = !last || values.some((value, i) => value !== last?.[i]);
    last = values;
    return differs;
  };
}
