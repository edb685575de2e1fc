import { EpochalError, type Row, type Scalar } from "@epochal/core-spec";
import { compileHedQuery, type HedContext } from "@epochal/core-spec/hed";
import { badArgument, quote, quoteList } from "@epochal/core-spec/plugin";
import { toCondition } from "./operations.js";
import { Parser } from "./parser.js";

/** Chooses epochs by their metadata, in `select` and `drop`. */
export type TrialPredicate = (trial: { readonly metadata: Row }) => boolean;

function requireColumn(row: Row, name: string): void {
  if (Object.hasOwn(row, name)) return;
  const names = Object.keys(row);
  const hint = names.some((known) => known.includes(name) && /\W/.test(known))
    ? "A name such as `a/b` goes in backticks."
    : "Text goes in quotes.";
  const message =
    names.length > 0 ? `There are: ${quoteList(names)}. ${hint}` : "These epochs have no metadata.";
  throw new EpochalError("unknown-column", `The query needs a column ${quote(name)}. ${message}`);
}

/**
 * A predicate from a query in pandas' spelling: `rt > 0.5 and side == 'left'`. `@name` is one of `variables`.
 * A missing value fails every comparison but `!=` and `not in`; ask for it with `rt.isna()`.
 */
export function where(
  query: string,
  variables: Readonly<Record<string, Scalar | readonly Scalar[]>> = {},
): TrialPredicate {
  if (typeof query !== "string") throw badArgument(`A query is a string, not ${quote(query)}.`);
  const parser = new Parser(query, variables);
  const expression = parser.parse();
  return ({ metadata }) => {
    for (const name of parser.columns) requireColumn(metadata, name);
    return toCondition(expression(metadata));
  };
}

/**
 * A predicate from a HED query, for the `hed` column of the metadata. Give `epochs.annotations.header` as the
 * context, so that the recording's own schemas and definitions apply.
 */
export async function whereHed(query: string, context: HedContext = {}): Promise<TrialPredicate> {
  const fits = await compileHedQuery(query, context);
  return ({ metadata }) => {
    // MNE names the column as BIDS does.
    const name = Object.hasOwn(metadata, "HED") && !Object.hasOwn(metadata, "hed") ? "HED" : "hed";
    if (!Object.hasOwn(metadata, name))
      throw new EpochalError(
        "unknown-column",
        'These epochs have no HED: their metadata have no column "hed".',
      );
    return fits(metadata[name] === null ? null : String(metadata[name]));
  };
}
