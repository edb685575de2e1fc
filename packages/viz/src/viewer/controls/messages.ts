import { describePlace, isEpochalError, type Notice, type Place } from "@epochal/core-spec";
import { baseName } from "@epochal/core-spec/plugin";
import { inPageTerms } from "../../page/wording.js";
import { button, make } from "./dom.js";

const MOST_MESSAGES = 50;

function placed(text: string, place: Place = {}): string {
  return [describePlace({ ...place, file: place.file && baseName(place.file) }), text]
    .filter(Boolean)
    .join(": ");
}

/** Notices and errors. They stay until they are dismissed, and each text appears once. */
export class Messages {
  readonly #list = make("ul", { role: "log", ariaLabel: "Notices" });
  readonly element = make(
    "div",
    { className: "messages", hidden: true },
    this.#list,
    button("Dismiss", () => this.clear()),
  );

  readonly onNotice = (notice: Notice): void =>
    this.#add(placed(inPageTerms(notice), notice.place), "notice");

  readonly onError = (error: unknown): void =>
    this.#add(isEpochalError(error) ? placed(inPageTerms(error), error.place) : String(error), "error");

  /** A handler for the notices of reading samples, which come again with each redraw. One that was dismissed stays away. */
  onceEach(): (notice: Notice) => void {
    const shown = new Set<string>();
    return (notice) => {
      const text = placed(notice.message, notice.place);
      if (!shown.has(text)) this.onNotice(notice);
      shown.add(text);
    };
  }

  clear(): void {
    this.#list.replaceChildren();
    this.element.hidden = true;
  }

  #add(text: string, className: "notice" | "error"): void {
    const { children } = this.#list;
    if ([...children].some((child) => child.textContent === text)) return;
    if (children.length >= MOST_MESSAGES) children[0].remove();
    this.#list.append(make("li", { className }, text));
    this.element.hidden = false;
    this.#list.scrollTop = this.#list.scrollHeight;
  }
}
