// Finds every object of options in the public names, from their types, so that no list has to be kept by hand.
import { join } from "node:path";
import ts from "typescript";
import { ROOT, SCOPE, workspacePackages } from "./packages.js";
import { codeEntries } from "./root-package.js";

/** One parameter of a function, a constructor or a method that takes an object of named fields. */
export interface OptionsParameter {
  /** What to import: `@epochal/core-spec/table`. */
  readonly entry: string;
  /** The exported function, class or interface. */
  readonly name: string;
  readonly kind: "function" | "constructor" | "method" | "static";
  readonly method?: string;
  readonly position: number;
  /** The name of the parameter's type, or its text. */
  readonly type: string;
  readonly keys: readonly string[];
}

type Call = Pick<OptionsParameter, "kind" | "method"> & { readonly signatures: readonly ts.Signature[] };

function isOurs(symbol: ts.Symbol | undefined): boolean {
  return Boolean(
    symbol?.declarations?.some((node) => !node.getSourceFile().fileName.includes("node_modules")),
  );
}

/** The names of a type's fields, if it is a plain object of ours in which one can be left out or misspelt unseen. */
function keysOf(type: ts.Type, checker: ts.TypeChecker): string[] {
  const plain = checker.getNonNullableType(checker.getBaseConstraintOfType(type) ?? type);
  const members = (plain.isUnion() ? plain.types : [plain]).filter(
    (member) =>
      member.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection) &&
      !checker.isArrayLikeType(member) &&
      !((member.getSymbol()?.flags ?? 0) & ts.SymbolFlags.Class),
  );
  const fields = members.flatMap((member) => member.getProperties()).filter(isOurs);
  const isValue = fields.some(({ name }) => name === "toJSON");
  const hasOptional = fields.some(({ flags }) => flags & ts.SymbolFlags.Optional);
  return hasOptional && !isValue ? [...new Set(fields.map(({ name }) => name))] : [];
}

function methodsOf(type: ts.Type, kind: Call["kind"], checker: ts.TypeChecker): Call[] {
  return type.getProperties().flatMap((member) => {
    const node = member.valueDeclaration;
    const isHidden =
      !node || ts.getCombinedModifierFlags(node) & ts.ModifierFlags.NonPublicAccessibilityModifier;
    if (isHidden || !(member.flags & ts.SymbolFlags.Method) || !isOurs(member) || /^(#|__)/.test(member.name))
      return [];
    return { kind, method: member.name, signatures: checker.getTypeOfSymbol(member).getCallSignatures() };
  });
}

function callsOf(exported: ts.Symbol, checker: ts.TypeChecker): Call[] {
  const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
  const isTypeOnly = exported.declarations?.some(ts.isTypeOnlyExportDeclaration);
  const declared = checker.getDeclaredTypeOfSymbol(symbol);
  const methods =
    symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface)
      ? methodsOf(declared, "method", checker)
      : [];
  if (isTypeOnly || !(symbol.flags & ts.SymbolFlags.Value)) return methods;
  const value = checker.getTypeOfSymbol(symbol);
  return [
    { kind: "function", signatures: value.getCallSignatures() },
    { kind: "constructor", signatures: value.getConstructSignatures() },
    ...methodsOf(value, "static", checker),
    ...methods,
  ];
}

/** Every such parameter of every entry of every package. */
export function optionsParameters(): OptionsParameter[] {
  const entries = codeEntries(workspacePackages()).map(({ owner, source, subpath }) => ({
    entry: SCOPE + subpath,
    file: join(owner.folder, source),
  }));
  const { config } = ts.readConfigFile(join(ROOT, "tsconfig.json"), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, ROOT);
  const program = ts.createProgram(
    entries.map(({ file }) => file),
    options,
  );
  const checker = program.getTypeChecker();

  const found = new Map<string, OptionsParameter>();
  for (const { entry, file } of entries) {
    const module = checker.getSymbolAtLocation(program.getSourceFile(file) as ts.SourceFile) as ts.Symbol;
    for (const exported of checker.getExportsOfModule(module)) {
      for (const { signatures, ...call } of callsOf(exported, checker)) {
        for (const [position, parameter] of signatures.flatMap(({ parameters }) => [
          ...parameters.entries(),
        ])) {
          const type = checker.getTypeOfSymbol(parameter);
          const id = [entry, exported.name, call.kind, call.method, position].join();
          const keys = [...new Set([...(found.get(id)?.keys ?? []), ...keysOf(type, checker)])];
          const text = checker.typeToString(checker.getNonNullableType(type));
          if (keys.length > 0)
            found.set(id, { entry, name: exported.name, ...call, position, type: text, keys });
        }
      }
    }
  }
  return [...found.values()];
}
