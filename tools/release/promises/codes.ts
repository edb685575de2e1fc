// The codes of errors, notices and issues.
import ts from "typescript";

const CODE = /^[a-z]+(-[a-z]+)*$/;

function literalsOf(program: ts.Program): ts.StringLiteral[] {
  const found: ts.StringLiteral[] = [];
  const visit = (node: ts.Node): void => {
    if (ts.isStringLiteral(node) && CODE.test(node.text)) found.push(node);
    // A literal in a type raises nothing.
    else if (!ts.isTypeNode(node)) ts.forEachChild(node, visit);
  };
  for (const file of program.getSourceFiles()) {
    if (!/\/(node_modules|generated)\//.test(file.fileName)) visit(file);
  }
  return found;
}

/** The name of the parameter, property, variable or tuple element that an expression goes into. */
function slotOf(node: ts.Expression, checker: ts.TypeChecker): string | undefined {
  const { parent } = node;
  if (ts.isConditionalExpression(parent) || ts.isParenthesizedExpression(parent))
    return slotOf(parent, checker);
  if (ts.isPropertyAssignment(parent) || ts.isVariableDeclaration(parent) || ts.isParameter(parent))
    return parent.name.getText();
  if (ts.isCallExpression(parent) || ts.isNewExpression(parent))
    return checker.getResolvedSignature(parent)?.parameters[parent.arguments?.indexOf(node) ?? -1]?.name;
  if (!ts.isArrayLiteralExpression(parent)) return undefined;
  // A row of a table that starts with a code and ends with its message.
  const last = parent.elements[parent.elements.length - 1];
  if (parent.elements[0] === node && ts.isTemplateExpression(last) && last.getText().endsWith(".`"))
    return "code";
  const tuple = checker.getContextualType(parent) as ts.TupleTypeReference | undefined;
  return tuple?.target?.labeledElementDeclarations?.[parent.elements.indexOf(node)]?.name.getText();
}

/** The words that the sources hand to something named `code`. */
export function codesOf(program: ts.Program): string[] {
  const checker = program.getTypeChecker();
  const codes = literalsOf(program).filter((node) => slotOf(node, checker) === "code");
  return [...new Set(codes.map(({ text }) => text))].sort();
}

/** The codes that the sources no longer spell anywhere. */
export function lostCodes(released: readonly string[], program: ts.Program): string[] {
  const spelt = new Set(literalsOf(program).map(({ text }) => text));
  return released.filter((code) => !spelt.has(code));
}
