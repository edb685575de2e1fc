import ts from "typescript";
import { expect, test } from "vitest";
import { declaredCodes } from "../declarations/codes.js";
import { findNodes } from "../declarations/sources.js";

const declared = declaredCodes().map(({ code }) => code);
const texts = findNodes(/"/, ts.isStringLiteral).filter(({ node }) => !ts.isPropertySignature(node.parent));

/** The first argument of an error, or the `code` of a notice, also as one side of a condition. */
function isCode(node) {
  const { parent } = node;
  // An option can be named `code` too.
  if (node.text === "nullable") return false;
  if (ts.isConditionalExpression(parent)) return parent.condition !== node && isCode(parent);
  if (ts.isNewExpression(parent))
    return parent.expression.getText() === "EpochalError" && parent.arguments[0] === node;
  return (
    (ts.isPropertyAssignment(parent) || ts.isVariableDeclaration(parent)) && parent.name.getText() === "code"
  );
}

test("each code that is raised is declared", () => {
  const raised = new Set(texts.filter(({ node }) => isCode(node)).map(({ node }) => node.text));
  expect([...raised]).toEqual(expect.arrayContaining(["bad-argument", "filter-too-long"]));
  expect([...raised].filter((code) => !declared.includes(code))).toEqual([]);
});

test("each code is declared once, and is used", () => {
  const used = new Set(texts.map(({ node }) => node.text));
  expect(declared.filter((code, i) => declared.indexOf(code) < i)).toEqual([]);
  // A released code stays declared when its cause is gone, so that programs which name it still compile.
  expect(declared.filter((code) => !used.has(code))).toEqual(["missing-spread"]);
});
