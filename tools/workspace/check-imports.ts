import { importFaults } from "./import-rules.js";
import { workspacePackages } from "./packages.js";

const faults = workspacePackages().flatMap(importFaults);
for (const fault of faults) console.error(fault);
process.exitCode = faults.length > 0 ? 1 : 0;
