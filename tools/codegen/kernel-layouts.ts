// Turns the records, enums and entry points in the kernel's AssemblyScript into TypeScript for its callers.
import ts from "typescript";

const nameOf = ({ name }: ts.NamedDeclaration): string => name?.getText() ?? "";

/** `sources` has the text of each file by its name, and `index.ts` exports the entry points. */
export function layoutsOf(sources: Readonly<Record<string, string>>): string {
  const parse = (name: string): readonly ts.Statement[] =>
    ts.createSourceFile(name, sources[name], ts.ScriptTarget.Latest, true).statements;
  const statements = Object.keys(sources).sort().flatMap(parse);
  const records = statements.filter(ts.isClassDeclaration);
  const enums = statements.filter(ts.isEnumDeclaration);
  const fieldsOf = (record: ts.ClassDeclaration): ts.PropertyDeclaration[] => {
    // Anything else would have a header, or fields that are not declared here.
    if (!/^\/\/ @unmanaged$/m.test(record.getFullText()) || record.heritageClauses)
      throw new Error(`${nameOf(record)} must be marked @unmanaged, and extend no class.`);
    return record.members.filter(ts.isPropertyDeclaration);
  };

  function typeOf(field: ts.PropertyDeclaration): string {
    const type = field.modifiers ? undefined : field.type?.getText();
    const choices = enums.find((one) => nameOf(one) === type);
    if (choices) return choices.members.map((member) => JSON.stringify(nameOf(member))).join(" | ");
    if (records.some((one) => nameOf(one) === type)) return `Address<"${type}"> | 0`;
    if (type === "i32") return "number | boolean";
    throw new Error(
      `${nameOf(field.parent)}.${nameOf(field)} must be a plain i32, an enum or a record: each field takes 4 bytes.`,
    );
  }

  function slotOf(field: ts.PropertyDeclaration): [string, string[]?] {
    const choices = enums.find((one) => nameOf(one) === field.type?.getText());
    if (choices?.members.some(({ initializer }) => initializer))
      throw new Error(`${nameOf(choices)} must leave the numbers of its members to the compiler.`);
    return choices ? [nameOf(field), choices.members.map(nameOf)] : [nameOf(field)];
  }

  const exported = parse("index.ts")
    .filter(ts.isExportDeclaration)
    .flatMap(({ exportClause }) => (exportClause as ts.NamedExports).elements.map(nameOf));
  const entries = statements.filter(ts.isFunctionDeclaration).filter((one) => exported.includes(nameOf(one)));
  const types = (record: ts.ClassDeclaration): string =>
    fieldsOf(record)
      .map((field) => `    ${nameOf(field)}: ${typeOf(field)};\n`)
      .join("");

  return `
/** Where a record of this class lies in the kernel's memory. */
export type Address<Name> = number & { readonly of: Name };

/** The fields of each record. */
export interface Records {
${records.map((record) => `  ${nameOf(record)}: {\n${types(record)}  };`).join("\n")}
}

/** The record that each entry point takes. */
export interface Entries {
${entries.map((entry) => `  ${nameOf(entry)}: "${entry.parameters[0].type?.getText()}";`).join("\n")}
}

/** The fields in the order of memory, 4 bytes each. One that holds an enum comes with its members, counted from 0. */
export const LAYOUTS: Record<keyof Records, [field: string, members?: string[]][]> = {
${records.map((record) => `  ${nameOf(record)}: ${JSON.stringify(fieldsOf(record).map(slotOf))},`).join("\n")}
};
`;
}
