// Python's grammar of expressions, with `&` and `|` as loose as `and` and `or`, as pandas has them.
import type { Row } from "@epochal/core-spec";
import { counted, quote, quoteList } from "@epochal/core-spec/plugin";
import {
  ARITHMETIC,
  type Binary,
  COMPARISONS,
  fromNumber,
  METHODS,
  type Operand,
  toCondition,
  toNumber,
} from "./operations.js";
import { queryError, type Token, tokenise } from "./tokens.js";

type Expression = (row: Row) => Operand;

const MOST_NESTING = 100;
const CONSTANTS = new Map<string, Operand>(
  Object.entries({
    True: true,
    False: false,
    None: null,
    true: true,
    false: false,
    null: null,
    inf: Number.POSITIVE_INFINITY,
  }),
);
const KEYWORDS = ["and", "or", "not", "in", "is"];

/** Turns a query into closures, by recursive descent. No text is ever run as code. */
export class Parser {
  /** The columns that the query names. */
  readonly columns = new Set<string>();
  readonly #query: string;
  readonly #variables: Readonly<Record<string, Operand>>;
  readonly #tokens: Token[];
  #position = 0;
  #depth = 0;

  constructor(query: string, variables: Readonly<Record<string, Operand>>) {
    this.#query = query;
    this.#variables = variables;
    this.#tokens = tokenise(query);
  }

  parse(): Expression {
    const expression = this.#disjunction();
    if (this.#next.kind !== "end") this.#expected("an operator");
    return expression;
  }

  get #next(): Token {
    return this.#tokens[this.#position];
  }

  #fail(fault: string, { at } = this.#next): never {
    throw queryError(this.#query, at, fault);
  }

  #expected(wanted: string): never {
    this.#fail(
      `expected ${wanted}, but ${this.#next.kind === "end" ? "the query ends" : `found ${quote(this.#next.text)}`}.`,
    );
  }

  /** Takes the next token if it is one of these words or symbols. */
  #take(...texts: string[]): string | null {
    const { kind, text } = this.#next;
    if ((kind !== "word" && kind !== "symbol") || !texts.includes(text)) return null;
    this.#position++;
    return text;
  }

  #word(wanted: string): string {
    if (this.#next.kind !== "word") this.#expected(wanted);
    return this.#tokens[this.#position++].text;
  }

  #nested(parse: () => Expression): Expression {
    if (++this.#depth > MOST_NESTING) this.#fail(`it is nested over ${MOST_NESTING} deep.`);
    const expression = parse();
    this.#depth--;
    return expression;
  }

  #disjunction(): Expression {
    const parts = [this.#conjunction()];
    while (this.#take("or", "|")) parts.push(this.#conjunction());
    return parts.length === 1 ? parts[0] : (row) => parts.some((part) => toCondition(part(row)));
  }

  #conjunction(): Expression {
    const parts = [this.#negation()];
    while (this.#take("and", "&")) parts.push(this.#negation());
    return parts.length === 1 ? parts[0] : (row) => parts.every((part) => toCondition(part(row)));
  }

  #negation(): Expression {
    if (!this.#take("not")) return this.#comparison();
    const operand = this.#nested(() => this.#negation());
    return (row) => !toCondition(operand(row));
  }

  #comparator(): Binary | undefined {
    if (this.#take("not")) return this.#take("in") ? COMPARISONS.get("not in") : this.#expected('"in"');
    if (this.#take("is")) return COMPARISONS.get(this.#take("not") ? "is not" : "is");
    return COMPARISONS.get(this.#take(...COMPARISONS.keys()) ?? "");
  }

  #comparison(): Expression {
    const sum = (): Expression =>
      this.#chain(["+", "-"], () => this.#chain(["*", "/", "//", "%"], () => this.#unary()));
    const operands = [sum()];
    const tests: Binary[] = [];
    for (let test = this.#comparator(); test; test = this.#comparator()) {
      tests.push(test);
      operands.push(sum());
    }
    if (tests.length === 0) return operands[0];
    return (row) => tests.every((test, i) => test(operands[i](row), operands[i + 1](row)));
  }

  /** Operands joined from the left by any of these operators. */
  #chain(symbols: string[], operand: () => Expression): Expression {
    const first = operand();
    const rest: [Binary, Expression][] = [];
    for (let symbol = this.#take(...symbols); symbol; symbol = this.#take(...symbols)) {
      rest.push([ARITHMETIC.get(symbol) as Binary, operand()]);
    }
    return rest.length === 0
      ? first
      : (row) => rest.reduce((left, [operate, right]) => operate(left, right(row)), first(row));
  }

  #unary(): Expression {
    const sign = this.#take("-", "+", "~");
    if (sign) {
      const operand = this.#nested(() => this.#unary());
      if (sign === "~") return (row) => !toCondition(operand(row));
      return (row) => fromNumber((sign === "-" ? -1 : 1) * toNumber(operand(row)));
    }
    const base = this.#calls(this.#atom());
    if (!this.#take("**")) return base;
    const exponent = this.#nested(() => this.#unary());
    return (row) => (ARITHMETIC.get("**") as Binary)(base(row), exponent(row));
  }

  #calls(subject: Expression): Expression {
    if (!this.#take(".")) return subject;
    const token = this.#next;
    const word = this.#word("a method");
    const name = word === "str" && this.#take(".") ? `str.${this.#word("a method")}` : word;
    if (!this.#take("(")) this.#fail("a name with a dot goes in backticks, and a method needs ().", token);
    const call = this.#call(name, [subject, ...this.#items(")")], token);
    return this.#nested(() => this.#calls(call));
  }

  #call(name: string, [subject, ...args]: Expression[], token: Token): Expression {
    const method = METHODS.get(name);
    if (!method) this.#fail(`${quote(name)} is none of ${[...METHODS.keys()].join(", ")}.`, token);
    if (!subject || args.length !== method.arity)
      this.#fail(`x.${name}() takes ${counted(method.arity, "argument")}.`, token);
    return (row) => method.apply(subject(row), ...args.map((argument) => argument(row)));
  }

  #items(closing: string): Expression[] {
    const items: Expression[] = [];
    while (!this.#take(closing)) {
      items.push(this.#nested(() => this.#disjunction()));
      if (!this.#take(",") && this.#next.text !== closing) this.#expected(`"," or "${closing}"`);
    }
    return items;
  }

  #atom(): Expression {
    const token = this.#next;
    const bracket = this.#take("(", "[");
    if (bracket) {
      const items = this.#items(bracket === "(" ? ")" : "]");
      return bracket === "(" && items.length === 1 ? items[0] : (row) => items.map((item) => item(row));
    }
    if (this.#take("@")) {
      const name = this.#word("the name of a variable");
      if (!Object.hasOwn(this.#variables, name))
        this.#fail(
          `there is no variable ${quote(name)}. There are: ${quoteList(Object.keys(this.#variables))}.`,
          token,
        );
      const value = this.#variables[name];
      return () => (typeof value === "number" ? fromNumber(value) : value);
    }
    const { kind, text } = token;
    if (kind === "symbol" || kind === "end" || (kind === "word" && KEYWORDS.includes(text)))
      this.#expected("a column or a value");
    this.#position++;
    if (kind === "word" && this.#take("(")) return this.#call(text, this.#items(")"), token);
    if (kind === "column" || (kind === "word" && !CONSTANTS.has(text))) {
      this.columns.add(text);
      return (row) => row[text];
    }
    const value =
      kind === "number"
        ? Number(text.replaceAll("_", ""))
        : kind === "string"
          ? text
          : (CONSTANTS.get(text) ?? null);
    return () => value;
  }
}
