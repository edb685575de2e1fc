import ts from "typescript";
import { findNodes } from "./sources.js";

export interface DeclaredCode {
  readonly code: string;
  readonly owner: string;
  readonly meaning: string;
  readonly remedy: string;
  readonly facts: readonly string[];
}

/** The members of `Codes`, and of each package's interface whose name ends so, in alphabetical order. */
export function declaredCodes(): DeclaredCode[] {
  const lists = findNodes(/interface \w*Codes\b/, ts.isInterfaceDeclaration).filter(
    ({ node }) => node.name.text.endsWith("Codes") && /\bcodes\b/.test(node.getSourceFile().fileName),
  );
  const codes = lists.flatMap(({ owner, node }) =>
    node.members.filter(ts.isPropertySignature).map((member) => {
      const code = (member.name as ts.StringLiteral).text;
      const comment = ts.getJSDocCommentsAndTags(member).find(ts.isJSDoc)?.comment;
      const paragraphs = (ts.getTextOfJSDocComment(comment) ?? "").split(/\n\s*\n/);
      if (paragraphs.length !== 2)
        throw new Error(`The comment of the code ${code} needs two paragraphs: its meaning, and what to do.`);
      const [meaning, remedy] = paragraphs.map((text) => text.replace(/\s+/g, " "));
      const fields = member.type && ts.isTypeLiteralNode(member.type) ? member.type.members : [];
      return { code, owner, meaning, remedy, facts: fields.flatMap(({ name }) => name?.getText() ?? []) };
    }),
  );
  return codes.sort((a, b) => a.code.localeCompare(b.code, "en"));
}
