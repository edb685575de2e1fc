import { decodeText } from "@epochal/core-spec/plugin";
import { parseXml, XmlElement } from "@rgrove/parse-xml";

/** An element, with its name in lower case. Its attributes count as children, since writers use either. */
export interface Element {
  readonly name: string;
  readonly text: string;
  readonly children: readonly Element[];
}

/** Far above real use, and far below what the stack holds. */
const DEEPEST = 32;
/** Control characters, which XML forbids and writers pad with, as they are or by number. */
const FORBIDDEN = /[^\t\n\r -\ufffd]|&#(?:0*(?:[0-8]|1[124-9]|2\d|3[01])|x0*(?:[0-8bcef]|1[\da-f]));/gi;

function toElement({ name, attributes, children }: XmlElement, depth = 0): Element {
  const inner = depth < DEEPEST ? children.filter((child) => child instanceof XmlElement) : [];
  const text = children.map((child) => (child instanceof XmlElement || !("text" in child) ? "" : child.text));
  return {
    name: name.toLowerCase(),
    text: text.join("").trim(),
    children: [
      ...inner.map((child) => toElement(child, depth + 1)),
      ...Object.entries(attributes).map(([key, value]) => ({
        name: key.toLowerCase(),
        text: value.trim(),
        children: [],
      })),
    ],
  };
}

function parse(text: string): Element | null {
  try {
    const { root } = parseXml(text, { ignoreUndefinedEntities: true });
    return root && toElement(root);
  } catch {
    return null;
  }
}

/**
 * The root of a chunk's XML, or null. Programs write any text as a name or a value, so stray signs are mended. Where
 * that is not enough, only the channels of the free-form `desc` are kept, or nothing of it.
 */
export function readXml(bytes: Uint8Array): { root: Element; isWhole: boolean } | null {
  const text = decodeText(bytes, { onNotice() {} })
    .replace(FORBIDDEN, "")
    .replace(/^\s*<\?xml[^>]*>/, "")
    .trim();
  const mended = text.replace(/&(?!#?\w{1,8};)/g, "&amp;").replace(/<(?![a-z_/!?])/gi, "&lt;");
  const whole = parse(text) ?? parse(mended);
  if (whole) return { root: whole, isWhole: true };
  const [start, end] = [mended.indexOf("<desc"), mended.lastIndexOf("</desc>")];
  const withDesc = (content: string): Element | null =>
    parse(`${mended.slice(0, start)}<desc>${content}${end < 0 ? "</desc></info>" : mended.slice(end)}`);
  const channels = mended.slice(
    mended.indexOf("<channels>"),
    mended.indexOf("</channels>") + "</channels>".length,
  );
  const root = start < 0 ? null : (withDesc(channels) ?? withDesc(""));
  return root && { root, isWhole: false };
}

export function childOf(element: Element | undefined, ...path: string[]): Element | undefined {
  return path.reduce((parent, name) => parent?.children.find((child) => child.name === name), element);
}

/** The text of the first of these children that has any. */
export function textOf(element: Element | undefined, ...names: string[]): string {
  return names.map((name) => childOf(element, name)?.text).find(Boolean) ?? "";
}

/** NaN where there is none. A writer's locale may have put a decimal comma. */
export function numberOf(element: Element | undefined, name: string): number {
  return Number(textOf(element, name).replace(",", ".") || Number.NaN);
}
