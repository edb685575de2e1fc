import { decodeText } from "@epochal/core-spec/plugin";
import { collectNotices } from "test-support";
import { expect, test } from "vitest";

const utf8 = (text) => Buffer.from(text);
const legacy = (text) => Buffer.from(text, "latin1");

test.each([
  ["a line of its own", [utf8("Größe 日本\n"), legacy("caf\xe9\n"), utf8("Ωμ")], "Größe 日本\ncafé\nΩμ", 2],
  ["a line with UTF-8", [legacy("Se\xf1or "), utf8("Müller")], "Señor Müller", 1],
  ["text that is UTF-8 only by chance", [legacy("\x84Fu\xdf\x93")], "„Fuß“", 1],
  ["a sequence that is cut off", [utf8("é\n"), legacy("\xe2\x80")], "é\nâ€", 2],
])("Windows-1252 in %s changes nothing else", (_, parts, text, line) => {
  const { notices, onNotice } = collectNotices();
  expect(decodeText(Buffer.concat(parts), { onNotice })).toBe(text);
  expect(notices).toMatchObject([{ code: "encoding-assumed", place: { line } }]);
});
