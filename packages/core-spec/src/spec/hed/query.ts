import { badArgument, EpochalError } from "../../diagnostics/errors.js";
import { quote, quoteList } from "../../diagnostics/phrases.js";
import type { Annotations } from "../annotations/annotations.js";
import { expectValue } from "../values/value.js";
import { parseQuery, type Query } from "./query-syntax.js";
import { type HedContext, type LoadedSchemas, loadSchemas, takeContext } from "./schemas.js";
import { type HedGroup, parseHed } from "./syntax.js";
import { faultsOf } from "./validator.js";
import { definitionTag, type Tag, Vocabulary } from "./vocabulary.js";

/** Whether a HED string fits a query. Null is a string without tags, so it fits `not Red`. */
export type HedPredicate = (hed: string | null) => boolean;

/** A group's own tags, and the groups inside it. */
interface Scope {
  readonly tags: readonly Tag[];
  readonly groups: readonly Scope[];
}

const REMEMBERED_STRINGS = 100_000;

/**
 * Compiles a query such as `Sensory-event and not (Red or Def/Target)`. A tag matches itself and all
 * below it in the schema, in short or long form and in any case, also inside the definitions that a
 * string uses. `"Tag"` matches no descendant, `Label/go*` matches by prefix, `[a and b]` needs both
 * within one group, and `{a and b}` needs both directly in one. A tag that the schema lacks is an
 * `unknown-hed-tag` error.
 */
export async function compileHedQuery(query: string, context: HedContext = {}): Promise<HedPredicate> {
  context = takeContext(context, "compileHedQuery");
  if (typeof query !== "string") throw badArgument(`A HED query is a string, not ${quote(query)}.`);
  const parsed = parseQuery(query);
  const loaded = await loadSchemas(context);
  const vocabulary = new Vocabulary(loaded.schemas, context.hedDefinitions ?? []);
  const fits = compile(parsed, (text, exact) => tagTest(text, exact, vocabulary, loaded));
  const known = new Map<string | null, boolean>();
  return (hed) => {
    const answer = known.get(hed) ?? fits(toScope(parseHed(hed ?? ""), vocabulary, true));
    if (known.size < REMEMBERED_STRINGS) known.set(hed, answer);
    return answer;
  };
}

/** The annotations whose HED fits a query, read with the set's own schemas and definitions. */
export async function selectByHed(
  annotations: Annotations,
  query: string,
  options: HedContext = {},
): Promise<Annotations> {
  options = takeContext(options, "selectByHed");
  const fits = await compileHedQuery(query, {
    ...expectValue(annotations, "annotations").header,
    ...options,
  });
  return annotations.filter((item) => fits(item.hed));
}

function toScope(group: HedGroup, vocabulary: Vocabulary, expand: boolean): Scope {
  // `(Def/Face, Offset)` marks the end of a face, so it is not an event that shows one.
  const ends = group.some((node) => vocabulary.isTerm(node, "offset"));
  const [tags, groups]: [Tag[], Scope[]] = [[], []];
  for (const node of group) {
    if (typeof node !== "string") {
      groups.push(toScope(ends ? node.filter((item) => typeof item === "string") : node, vocabulary, expand));
      continue;
    }
    const tag = vocabulary.resolve(node);
    if (tag) tags.push(tag);
    if (tag && definitionTag(node)?.kind === "def-expand") {
      tags.push({ ...tag, path: tag.path.replace("/def-expand/", "/def/") });
    }
    const contents = expand && !ends && vocabulary.expand(node);
    if (contents) groups.push(toScope(contents, vocabulary, false));
  }
  return { tags, groups };
}

function compile(
  query: Query,
  testFor: (text: string, exact: boolean) => (tag: Tag) => boolean,
): (scope: Scope) => boolean {
  if (query.kind === "tag") {
    const test = testFor(query.text, query.exact);
    const holds = (scope: Scope): boolean => scope.tags.some(test) || scope.groups.some(holds);
    return holds;
  }
  if ("parts" in query) {
    const parts = query.parts.map((part) => compile(part, testFor));
    return (scope) => parts[query.kind === "and" ? "every" : "some"]((part) => part(scope));
  }
  const part = compile(query.part, testFor);
  if (query.kind === "not") return (scope) => !part(scope);
  // Nested brackets would otherwise visit each group once for every way of reaching it.
  const answers = new WeakMap<Scope, boolean>();
  const inSomeGroup = (scope: Scope): boolean => {
    const fits = (group: Scope): boolean =>
      part(query.kind === "within" ? group : { tags: group.tags, groups: [] }) || inSomeGroup(group);
    if (!answers.has(scope)) answers.set(scope, scope.groups.some(fits));
    return answers.get(scope) === true;
  };
  return inSomeGroup;
}

function tagTest(
  text: string,
  exact: boolean,
  vocabulary: Vocabulary,
  { validator, schemas }: LoadedSchemas,
): (tag: Tag) => boolean {
  const unknown = (why: string): EpochalError =>
    new EpochalError("unknown-hed-tag", `The HED query names ${quote(text)}, ${why}`, {
      facts: { tag: text },
    });
  const isPrefix = !exact && text.endsWith("*");
  const written = isPrefix ? text.slice(0, -1) : text;
  if (isPrefix && !written.includes("/")) {
    const start = `/${written.toLowerCase()}`;
    return (tag) => `/${tag.path}`.includes(start);
  }
  // A tag without a prefix may come from any of the schemas.
  const forms = /^[A-Za-z]+:/.test(written)
    ? [written]
    : vocabulary.prefixes.map((prefix) => (prefix ? `${prefix}:${written}` : written));
  const wanted = forms.flatMap((form) => vocabulary.resolve(form) ?? []);
  if (wanted.length === 0) throw unknown("which is not a tag of the schema.");
  if (isPrefix)
    return (tag) => wanted.some(({ prefix, path }) => tag.prefix === prefix && tag.path.startsWith(path));

  const misplaced = forms.map((form) =>
    faultsOf(() => validator.parseHedString(form, schemas, false, false, false)[1]).find(({ code }) =>
      ["hed-tag-invalid", "hed-tag-extension-invalid"].includes(code),
    ),
  );
  if (misplaced.every(Boolean)) throw unknown(`which the schema does not allow. ${misplaced[0]?.message}`);
  const [names, used] = [vocabulary.definitionNames, definitionTag(written)];
  if (used && names.length > 0 && !names.includes(used.name)) {
    throw unknown(`but the definitions are: ${quoteList(names)}.`);
  }
  return (tag) =>
    wanted.some(
      ({ prefix, path }) =>
        tag.prefix === prefix && (tag.path === path || (!exact && tag.path.startsWith(`${path}/`))),
    );
}
