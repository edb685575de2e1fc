import type { Option } from "commander";
import { duration, expected, names, option } from "../arguments/values.js";
import { declared } from "./meanings.js";

function bits(text: string): number {
  if (/^(\d+|0x[\da-f]+|0b[01]+)$/i.test(text) && Number.isSafeInteger(Number(text))) return Number(text);
  throw expected("a whole number such as 255, 0xff or 0b1111");
}

export function stimChannelOption(): Option {
  const help = "the trigger channels (default: the sum channel, or else all of them)";
  return declared(option("--stim-channel <name,...>", help, names), {
    standsFor: [{ option: "readOptions.stimChannel" }],
  }).helpGroup("Input:");
}

/** For a command that finds events. */
export function triggerOptions(): Option[] {
  return [
    declared(option("--trigger-mask <bits>", "the lines that make up a code, as in 255 or 0xff", bits), {
      sets: "mask",
    }),
    option("--trigger-polarity <level>", "the level of a line during a pulse (default: high)", [
      "high",
      "low",
    ]),
    declared(option("--trigger-min-duration <s>", "pass over values that last less", duration), {
      sets: "minDuration",
    }),
  ].map((made) => made.helpGroup("Triggers:"));
}
