// BrainVision's electrode files are XML. Only the text of four elements is read, so no entity is ever looked up.
import { EpochalError } from "@epochal/core-spec";
import { numberIn } from "./lines.js";
import type { ListedPoint } from "./points.js";

const ENTITIES: Readonly<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

function textOf(element: string, tag: string): string | undefined {
  return new RegExp(`<${tag}\\s*>([^<]*)</`, "i")
    .exec(element)?.[1]
    .trim()
    .replace(/&(?:(amp|lt|gt|quot|apos)|#(\d{1,5}|x[\da-fA-F]{1,4}));/g, (_, name, code) =>
      name ? ENTITIES[name] : String.fromCodePoint(Number(`0${code}`)),
    );
}

/** `Theta` is the angle from the vertex, and `Phi` that from the right ear towards the nose, in degrees. */
export function readBvef(xml: string): ListedPoint[] {
  const text = xml.replace(/<!--[\s\S]*?(?:-->|$)/g, (comment) => comment.replace(/[^\r\n]/g, ""));
  const [before, ...elements] = text.split(/<Electrode(?=[\s>])/i);
  if (elements.length === 0)
    throw new EpochalError("wrong-format", "A .bvef file has an Electrode element for each position.");
  if (!/<\/Electrodes\s*>/i.test(text))
    throw new EpochalError("truncated-file", "The list of electrodes does not end.");
  const breaksIn = (part: string): number => part.split(/\r\n?|\n/).length - 1;
  let next = 1 + breaksIn(before);
  return elements.map((element) => {
    const line = next;
    next += breaksIn(element);
    const [theta, phi, radius] = ["Theta", "Phi", "Radius"].map((field) => {
      const number = numberIn(textOf(element, field) || "n/a");
      if (number === undefined)
        throw new EpochalError("wrong-format", "This is not a number.", { line, field });
      return number;
    });
    const [down, round] = [theta, phi].map((degrees) => (degrees * Math.PI) / 180);
    const across = radius * Math.sin(down);
    const point = [across * Math.cos(round), across * Math.sin(round), radius * Math.cos(down)] as const;
    return { name: textOf(element, "Name") ?? "", point, line };
  });
}
