// Runs the modules in generators/, or those named as arguments. With --check, writes nothing and fails
// when a generated file is stale.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname } from "node:path";
import { parseArgs } from "node:util";
import type { Generator } from "./generator.js";

const { values, positionals } = parseArgs({
  options: { check: { type: "boolean" } },
  allowPositionals: true,
});
const all = readdirSync(new URL("generators", import.meta.url)).map((file) => basename(file, ".ts"));

for (const name of positionals.length > 0 ? positionals : all) {
  const { generate }: { generate: Generator } = await import(`./generators/${name}.js`);
  for (const [path, text] of Object.entries(await generate({ isCheck: values.check ?? false }))) {
    if (existsSync(path) && readFileSync(path, "utf8") === text) continue;
    if (values.check) {
      console.error(`${path} is stale. Run: npm run generate`);
      process.exitCode = 1;
    } else {
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, text);
      console.log(`wrote ${path}`);
    }
  }
}
