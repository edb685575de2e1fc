import { describePlace, isEpochalError, type Notice, type Place } from "@epochal/core-spec";
import { baseName } from "@epochal/core-spec/plugin";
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

  readonly onNotice = ({ message, place }: Notice): void => this.#add(placed(message, place), "notice");

  readonly onError = (error: unknown): void =>
    this.#add(isEpochalError(error) ? placed(error.reason, error.place) : String(error), "error");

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
