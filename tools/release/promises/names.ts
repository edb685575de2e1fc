// Reads the public names of a checkout from its sources, with the compiler.
import { join, posix } from "node:path";
import ts from "typescript";
import { readManifest, SCOPE, workspacePackages } from "../../workspace/packages.js";
import { codeEntries } from "../../workspace/root-package.js";
import type { Listing } from "./listing.js";

export function programOf(root: string): ts.Program {
  const { config } = ts.readConfigFile(join(root, "tsconfig.base.json"), ts.sys.readFile);
  const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, root);
  const files = codeEntries(workspacePackages(root)).map(({ owner, source }) => join(owner.folder, source));
  return ts.createProgram(files, { ...options, types: [], customConditions: ["@epochal/source"] });
}

/** What each package.json lets a user import or run. */
export function entriesOf(root: string): Listing {
  const manifests = [readManifest(root), ...workspacePackages(root).map(({ manifest }) => manifest)];
  return Object.fromEntries(
    manifests.map(({ name, exports, bin = {} }) => [name, [...Object.keys(exports), ...Object.keys(bin)]]),
  );
}

const HIDDEN = ts.ModifierFlags.Private | ts.ModifierFlags.Protected;
const isOurs = (node: ts.Node): boolean => !node.getSourceFile().fileName.includes("/node_modules/");
const alternatives = (type: ts.Type): readonly ts.Type[] => (type.isUnion() ? type.types : [type]);
const wordsOf = (type: ts.Type): string[] =>
  alternatives(type).flatMap((one) => (one.isStringLiteral() ? one.value : []));

function membersOf(type: ts.Type): ts.Symbol[] {
  return alternatives(type)
    .flatMap((one) => one.getProperties())
    .filter(
      ({ name, declarations = [] }) =>
        !/^(#|__@|prototype$)/.test(name) &&
        declarations.every((node) => isOurs(node) && !(ts.getCombinedModifierFlags(node) & HIDDEN)),
    );
}

/**
 * The exports of each entry, the members of each class and type, and the keys and words that each parameter takes.
 * `@epochal/tfr: tfrMorlet(2)` is that function's second parameter, and `output=power` is a word for one of its keys.
 */
export function namesOf(root: string, program = programOf(root)): Listing {
  const checker = program.getTypeChecker();
  const listing: Record<string, string[]> = {};
  const add = (holder: string, names: readonly string[]): void => {
    if (names.length > 0) listing[holder] = [...new Set([...(listing[holder] ?? []), ...names])].sort();
  };
  const bound = (type: ts.Type): ts.Type => checker.getBaseConstraintOfType(type) ?? type;
  const typeOf = (symbol: ts.Symbol): ts.Type => bound(checker.getTypeOfSymbol(symbol));
  const keysOf = (type: ts.Type): string[] =>
    membersOf(type).flatMap((key) => [
      key.name,
      ...wordsOf(typeOf(key)).map((word) => `${key.name}=${word}`),
    ]);

  function addParameters(holder: string, type: ts.Type): void {
    for (const { parameters } of [...type.getCallSignatures(), ...type.getConstructSignatures()]) {
      for (const [index, parameter] of parameters.entries()) {
        // A class has its members listed under its own name.
        const plain = alternatives(typeOf(parameter)).filter(
          (one) => !(one.symbol?.flags & ts.SymbolFlags.Class),
        );
        add(`${holder}(${index + 1})`, [
          ...plain.flatMap(keysOf),
          ...plain.flatMap(wordsOf).map((word) => `=${word}`),
        ]);
      }
    }
  }

  function addMembers(holder: string, type: ts.Type): void {
    add(holder, [...keysOf(type), ...wordsOf(type).map((word) => `=${word}`)]);
    addParameters(holder, type);
    for (const member of membersOf(type)) addParameters(`${holder}.${member.name}`, typeOf(member));
  }

  for (const { owner, source, subpath } of codeEntries(workspacePackages(root))) {
    const entry = posix.join(SCOPE, subpath);
    const file = program.getSourceFile(join(owner.folder, source));
    const module = file && checker.getSymbolAtLocation(file);
    if (!module) throw new Error(`The compiler finds no module for ${entry}.`);
    for (const exported of checker.getExportsOfModule(module)) {
      const { name, flags, declarations = [] } = exported;
      const symbol = flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
      if (symbol.flags & ts.SymbolFlags.Value && !declarations.some(ts.isTypeOnlyExportDeclaration)) {
        add(entry, [name]);
        addMembers(`${entry}: ${name}`, typeOf(symbol));
      }
      if (symbol.flags & ts.SymbolFlags.Type) {
        add(`${entry}: types`, [name]);
        addMembers(`${entry}: type ${name}`, bound(checker.getDeclaredTypeOfSymbol(symbol)));
      }
    }
  }
  return listing;
}
