// HTML in which a value is text unless it is already markup made here.
import { escapeMarkup } from "../draw/scene.js";

export class Html {
  readonly markup: string;

  constructor(markup: string) {
    this.markup = markup;
  }
}

export type Content = Html | string | number | false | null | undefined | readonly Content[];

function render(content: Content): string {
  if (content instanceof Html) return content.markup;
  if (Array.isArray(content)) return content.map(render).join("\n");
  return content === false || content === null || content === undefined ? "" : escapeMarkup(String(content));
}

/** A template whose values are escaped. */
export function html(parts: TemplateStringsArray, ...values: Content[]): Html {
  return new Html(parts.reduce((all, part, i) => all + render(values[i - 1]) + part));
}
