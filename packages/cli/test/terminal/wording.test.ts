import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { ADVICE, inCommandTerms } from "../../src/terminal/wording.js";
import { epochal } from "../epochal.js";

test("each piece of advice that is reworded is still given by a library", () => {
  const packages = new URL("../../../", import.meta.url);
  const sources = readdirSync(packages)
    .filter((name) => name !== "cli")
    .flatMap((name) =>
      readdirSync(new URL(`${name}/src`, packages), { recursive: true })
        .filter((file) => file.endsWith(".ts"))
        .map((file) => readFileSync(new URL(`${name}/src/${file}`, packages), "utf8")),
    );
  expect(ADVICE.filter(([advice]) => !sources.some((source) => advice.test(source)))).toEqual([]);
});

test.each([
  ["screen.size", "--screen-m"],
  ["columns.x", "--columns"],
  ["timeUnit", "timeUnit"],
])("the option %s is named as %s", (field, shown) => {
  expect(inCommandTerms("No.", { field }, new Set(["--screen-m", "--columns"]))).toBe(`${shown}: No.`);
});

test("help states choices and defaults in one way", async () => {
  const help = (await epochal`psd --help`).stdout.replace(/\s+/g, " ");
  expect(help).toContain("(one of welch, multitaper; default: welch)");
  expect(help).toContain("(one of float64, float32; default: float64)");
  expect(help).not.toContain("default: false");
});
