// Every file of this machine is opened in one place and replaced in one place. So what is noted here covers all
// formats, with their companions and parts, under any name that leads to them.
import { AsyncLocalStorage } from "node:async_hooks";
import { realpathSync, statSync } from "node:fs";
import { EpochalError } from "../../diagnostics/errors.js";

interface ReadFile {
  readonly name: string;
  /** Whether a reader found it beside another file. */
  isCompanion: boolean;
  /** The type of value that it gave, unless it is only a part of one. */
  type?: string;
}

interface Target {
  readonly file: string;
  readonly type: string;
}

interface Guard {
  /** Both by the file's identity. */
  readonly inputs: Map<string, ReadFile>;
  readonly planned: Map<string, Target>;
  /** The write that is under way. */
  readonly writing?: Target;
}

const guards = /* @__PURE__ */ new AsyncLocalStorage<Guard>();

/** The same for every name of a file, and empty where there is no file. */
function identityOf(path: string): string {
  try {
    const { dev, ino } = statSync(path, { bigint: true });
    // Some network drives number no files.
    return ino === 0n ? realpathSync.native(path) : `${dev}:${ino}`;
  } catch {
    return "";
  }
}

function refusal(file: string, { name }: ReadFile): EpochalError {
  const which = name === file ? "an input" : `the input ${name}`;
  return new EpochalError("output-is-input", `This file is ${which}, and the result would destroy it.`, {
    file,
    facts: { input: name },
    remedies: [{ goal: "keep both", step: "give the output another name" }],
  });
}

/**
 * Runs `work`, in which no file that has been read can be replaced or removed, even with `overwrite`. The one
 * exception is an update: `writeValues` may replace a file, with its companions, by a value of the type that it held.
 */
export function guardInputs<Result>(work: () => Result): Result {
  return guards.run({ inputs: new Map(), planned: new Map() }, work);
}

/** Within {@link guardInputs}, says what a path is going to hold. A clash is then found before the work is done. */
export function planOutput(file: string, type: string): void {
  const identity = identityOf(file);
  if (identity) guards.getStore()?.planned.set(identity, { file, type });
}

/** What a writer opens, such as a sidecar that it adds to, is no input. */
export function noteOpened(path: string, name: string, isCompanion: boolean): void {
  const guard = guards.getStore();
  if (!guard || guard.writing) return;
  const identity = identityOf(path);
  const input = guard.inputs.get(identity) ?? { name, isCompanion };
  input.isCompanion ||= isCompanion;
  if (identity) guard.inputs.set(identity, input);
}

/** Notes what a reader made of a file: a value, a list of them, or a table with its annotations. */
export function noteRead(path: string | undefined, result: unknown): void {
  const guard = guards.getStore();
  if (!guard || guard.writing || path === undefined) return;
  const identity = identityOf(path);
  const [input, planned] = [guard.inputs.get(identity), guard.planned.get(identity)];
  const first = Array.isArray(result) ? result[0] : result;
  const type = first?.type ?? first?.annotations?.type;
  if (!input || typeof type !== "string") return;
  input.type = type;
  if (planned && planned.type !== type) throw refusal(planned.file, input);
}

/** Runs the writer of a value of this type. */
export function whileWriting<Result>(file: string, type: string, write: () => Result): Result {
  const guard = guards.getStore();
  return guard ? guards.run({ ...guard, writing: { file, type } }, write) : write();
}

/** Refuses a file that is about to be replaced or removed, if that would destroy an input. */
export function checkNotInput(file: string): void {
  const guard = guards.getStore();
  const input = guard?.inputs.get(identityOf(file));
  if (!guard || !input) return;
  const main = guard.writing && guard.inputs.get(identityOf(guard.writing.file));
  const isUpdate = main !== undefined && main.type === guard.writing?.type;
  if (!isUpdate || !(input === main || input.isCompanion)) throw refusal(file, input);
}
