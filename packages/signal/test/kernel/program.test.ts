import { fileURLToPath } from "node:url";
import ts from "typescript";
import { expect, test } from "vitest";
import { ProgramBuilder } from "../../src/kernel/program.js";

test("a record's fields lie in the order of their class, whatever order they are given in", () => {
  const builder = new ProgramBuilder("float64");
  const { tables } = builder.finish("weighRuns", builder.record("Weighing", { period: 2, taps: 1 }));
  expect([...new Uint32Array(tables[0].bytes.buffer)]).toEqual([1, 2]);
});

test("a wrong field or a wrong record does not compile", () => {
  const lines = [
    'import type { ProgramBuilder } from "./program.js"; declare const builder: ProgramBuilder;',
    'const fields = { period: 2, taps: 1 }, more = { ...fields, hop: 3 }, right = builder.record("Weighing", fields);',
    'builder.record("Weighing", { taps: 1 });',
    'builder.record("Weighing", { taps: 1, periods: 2 });',
    'builder.record("Weighing", { ...more });',
    'builder.record("RealPlan", { length: 8, complex: right, twiddles: 0 });',
    'builder.finish("sumBank", right);',
  ];
  const path = fileURLToPath(new URL("../../src/kernel/trial.ts", import.meta.url));
  // The builder's signatures need no other package, so the compiler is spared them.
  const options = {
    strict: true,
    types: [],
    lib: ["lib.es5.d.ts"],
    moduleResolution: ts.ModuleResolutionKind.Bundler,
  };
  const host = ts.createCompilerHost(options);
  const { readFile, fileExists } = host;
  host.readFile = (name) => (name === path ? lines.join("\n") : readFile(name));
  host.fileExists = (name) => !name.includes("core-spec") && fileExists(name);
  const program = ts.createProgram([path], options, host);
  const faults = program.getSemanticDiagnostics(program.getSourceFile(path));
  expect(faults.map(({ file, start }) => file.getLineAndCharacterOfPosition(start).line)).toEqual([
    2, 3, 4, 5, 6,
  ]);
});
