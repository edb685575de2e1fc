// Runs before each file of unit tests. Files share a process, so this undoes what an earlier one may have left.
import "tsx/esm";
import { vi } from "vitest";
import { ROOT } from "../workspace/packages.js";

process.chdir(ROOT);
vi.useRealTimers();
vi.unstubAllEnvs();
vi.unstubAllGlobals();
