// FIF text is Latin-1. MNE writes other characters as decimal references such as `&#945;`, but turns them
// back only when one has six digits. So ours always have six, and both programs see the original text.
import { TYPE } from "./codes.js";
import { corrupt, type Tag } from "./tree.js";

const REFERENCE = /&#(\d{3,7});/g;
const NEEDS_REFERENCES = /[\u0100-\uffff]|&#[\da-f]+;/i;
const COLON = "{COLON}";
const CHUNK = 8192;

/** `TextDecoder` will not do: what it calls Latin-1 is Windows-1252. */
export function decodeLatin1(bytes: Uint8Array): string {
  let text = "";
  for (let at = 0; at < bytes.length; at += CHUNK) {
    text += Reflect.apply(String.fromCharCode, null, bytes.subarray(at, at + CHUNK));
  }
  return text;
}

export function encodeLatin1(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

export function textOf(tag: Tag): string {
  if (tag.type !== TYPE.text) throw corrupt(tag, `Tag ${tag.kind} must hold text, not type ${tag.type}.`);
  return decodeLatin1(tag.bytes).replace(REFERENCE, (reference, digits: string) => {
    const code = Number(digits);
    return code <= 0x10ffff && (code > 0xff || digits.length === 6) ? String.fromCodePoint(code) : reference;
  });
}

/** The tag's text, or undefined when there is no tag or it is empty. */
export function optionalText(tag: Tag | undefined): string | undefined {
  return tag && tag.bytes.length > 0 ? textOf(tag) : undefined;
}

export function textTag(kind: number, text: string): Tag {
  const reference = (letter: string): string => `&#${String(letter.codePointAt(0)).padStart(6, "0")};`;
  const latin1 = NEEDS_REFERENCES.test(text) ? text.replace(/[&\u{100}-\u{10ffff}]/gu, reference) : text;
  return { kind, type: TYPE.text, bytes: encodeLatin1(latin1) };
}

/** A list of names, which colons separate. */
export function namesOf(tag: Tag | undefined): string[] {
  const names = optionalText(tag)?.split(":") ?? [];
  return names.map((name) => name.replaceAll(COLON, ":"));
}

export function namesTag(kind: number, names: readonly string[]): Tag {
  const text = names.map((name) => name.replaceAll(":", COLON)).join(":");
  // No text means no names, so a lone empty name needs a stand-in.
  return textTag(kind, names.length === 1 && text === "" ? " " : text);
}
