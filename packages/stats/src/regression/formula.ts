// The formula language: `amplitude + side + amplitude:side`. It is parsed here, and never run as code.
import { EpochalError } from "@epochal/core-spec";
import { badArgument, quote, quoteList } from "@epochal/core-spec/plugin";

const FUNCTIONS = ["C", "center", "scale", "log", "spline"] as const;
const LIMITS = { characters: 2000, terms: 200 };
const TOKEN = /\s*(?:`([^`]*)`|"([^"]*)"|'([^']*)'|([\p{L}\p{N}_./]+)|(\S))/guy;

/** A column of the metadata, as it is or through a function. */
export interface Factor {
  /** As it appears in a term's name. */
  readonly label: string;
  readonly column: string;
  readonly call?: (typeof FUNCTIONS)[number];
  /** The reference level of `C`, or the number of columns of `spline`. */
  readonly argument?: string;
}

/** The product of some factors. That of none is the intercept. */
export type Term = readonly Factor[];

interface Token {
  readonly text: string;
  readonly kind: "quoted" | "word" | "sign";
  readonly at: number;
}

export function keyOf(term: Term): string {
  return JSON.stringify(term.map(({ label }) => label).sort());
}

class Parser {
  readonly #tokens: Token[];
  readonly #text: string;
  #next = 0;

  constructor(text: string) {
    this.#text = text;
    this.#tokens = Array.from(text.matchAll(TOKEN), (match) => {
      const quoted = match[1] ?? match[2] ?? match[3];
      const kind = quoted !== undefined ? "quoted" : match[4] ? "word" : "sign";
      return { text: quoted ?? match[4] ?? match[5], kind, at: match.index + match[0].search(/\S/) };
    });
  }

  formula(): Term[] {
    this.#take("~");
    const terms = this.#sum([[]]);
    if (this.#next < this.#tokens.length) this.#fail("+, -, * or :");
    if (terms.length === 0) throw this.#error("It has no term left.");
    return terms.toSorted((a, b) => Math.sign(a.length) - Math.sign(b.length));
  }

  #error(problem: string): EpochalError {
    return new EpochalError("bad-formula", `Cannot read ${quote(this.#text)}. ${problem}`, {
      field: "formula",
    });
  }

  #fail(wanted: string): never {
    const token = this.#tokens[this.#next];
    const found = token ? `character ${token.at + 1}, and not ${quote(token.text)}` : "its end";
    const hint = token?.text === "~" ? " The data are what is predicted, so give the right side alone." : "";
    throw this.#error(`Expected ${wanted} at ${found}.${hint}`);
  }

  #take(text: string): boolean {
    const token = this.#tokens[this.#next];
    const fits = token?.text === text && token.kind !== "quoted";
    if (fits) this.#next++;
    return fits;
  }

  #name(wanted: string): string {
    const token = this.#tokens[this.#next];
    if (!token || token.kind === "sign") this.#fail(wanted);
    this.#next++;
    return token.text;
  }

  #distinct(terms: readonly Term[]): Term[] {
    const byKey = new Map<string, Term>();
    for (const term of terms) if (!byKey.has(keyOf(term))) byKey.set(keyOf(term), term);
    if (byKey.size > LIMITS.terms) throw this.#error(`It has more than ${LIMITS.terms} terms.`);
    return [...byKey.values()];
  }

  #crossed(left: readonly Term[], right: readonly Term[]): Term[] {
    const joined = (a: Term, b: Term): Term => [
      ...a,
      ...b.filter(({ label }) => a.every((own) => own.label !== label)),
    ];
    return this.#distinct(right.flatMap((b) => left.map((a) => joined(a, b))));
  }

  #sum(start: Term[]): Term[] {
    let terms = start;
    let removes = this.#take("-");
    do {
      // Adding 0 takes the intercept out, as subtracting 1 does.
      const isZero = !removes && this.#take("0");
      const others = isZero ? [[]] : this.#product();
      const gone = new Set(removes || isZero ? others.map(keyOf) : []);
      terms = this.#distinct([...terms, ...others]).filter((term) => !gone.has(keyOf(term)));
      removes = this.#take("-");
    } while (removes || this.#take("+"));
    return terms;
  }

  #product(): Term[] {
    let terms = this.#interaction();
    while (this.#take("*")) {
      const others = this.#interaction();
      terms = this.#distinct([...terms, ...others, ...this.#crossed(terms, others)]);
    }
    return terms;
  }

  #interaction(): Term[] {
    let terms = this.#atom();
    while (this.#take(":")) terms = this.#crossed(terms, this.#atom());
    return terms;
  }

  #atom(): Term[] {
    if (this.#take("1")) return [[]];
    let terms: Term[];
    if (this.#take("(")) terms = this.#sum([]);
    else {
      const name = this.#name("a column");
      if (!this.#take("(")) return [[{ label: name, column: name }]];
      terms = [[this.#call(name)]];
    }
    if (!this.#take(")")) this.#fail("a closing bracket");
    return terms;
  }

  #call(name: string): Factor {
    const call = FUNCTIONS.find((known) => known === name);
    if (!call) throw this.#error(`There is no function ${quote(name)}. There are: ${quoteList(FUNCTIONS)}.`);
    const column = this.#name("a column");
    const hasArgument = (call === "C" || call === "spline") && this.#take(",");
    const argument = hasArgument ? (this.#take("-") ? "-" : "") + this.#name("a value") : undefined;
    return { label: call === "C" ? column : `${call}(${column})`, column, call, argument };
  }
}

/** The terms of a formula: the intercept, unless it is taken out, and then the others in the order of the text. */
export function parseFormula(text: string): Term[] {
  if (typeof text !== "string") throw badArgument('Give a formula, such as "amplitude + side".', "formula");
  if (text.length > LIMITS.characters)
    throw badArgument(`A formula has at most ${LIMITS.characters} characters.`, "formula");
  return new Parser(text).formula();
}
