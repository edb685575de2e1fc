import { writeFileSync } from "node:fs";
import { SCRIPT } from "./page-script.js";

writeFileSync(
  new URL("../dist/viewer/page-script.js", import.meta.url),
  `export const SCRIPT = ${JSON.stringify(SCRIPT)};\n`,
);
