// Runs before each file of unit tests. Files share a process, so this undoes what an earlier one may have left.
import "tsx/esm";
import { vi } from "vitest";
import { recent } from "../../packages/core-spec/src/diagnostics/console.js";
import { ROOT } from "../workspace/packages.js";

process.chdir(ROOT);
vi.useRealTimers();
vi.unstubAllEnvs();
vi.unstubAllGlobals();
recent.clear();
