// Checks the packages that are named as arguments, or all.
import { importFaults } from "./import-rules.js";
import { workspacePackages } from "./packages.js";

const names = process.argv.slice(2);
const faults = workspacePackages()
  .filter(({ name }) => names.length === 0 || names.includes(name))
  .flatMap(importFaults);
for (const fault of faults) console.error(fault);
process.exitCode = faults.length > 0 ? 1 : 0;
