import { checkChoice } from "../../diagnostics/choices.js";
import { badArgument } from "../../diagnostics/errors.js";
import type { Declared, Keys } from "../../diagnostics/options/declared.js";
import type { AnyDeclared } from "../../diagnostics/options/strays.js";
import { takeOptions } from "../../diagnostics/options/take.js";
import type { TaskOptions } from "../../diagnostics/tasks.js";
import type { EvokedJson } from "../generated/wire-types.js";
import type { Table } from "../tables/table.js";
import { type Composition, compositionFields, toComposition } from "./composition.js";
import { CONTAINER_FIELDS } from "./container.js";
import { longTable } from "./long-table.js";
import { SEGMENT_INIT, SegmentContainer, type SegmentInit } from "./segment.js";

export type EvokedKind = "average" | "standard_error";

/** The fields of any average over epochs. */
export interface AverageInit {
  /** How many epochs went in. A weighted combination has an effective number, which may be a fraction. */
  readonly nave?: number;
  /** The name of the condition. */
  readonly comment?: string;
  /** What the average is, and its true number of trials or subjects. Null when that is not known. */
  readonly composition?: Composition | null;
}

export interface EvokedInit extends SegmentInit, AverageInit {
  readonly kind?: EvokedKind;
}

export const AVERAGE_INIT: Keys<AverageInit> = { nave: true, comment: true, composition: "nullable" };

const NEW_EVOKED: Declared<EvokedInit> = {
  of: "new Evoked",
  keys: { ...SEGMENT_INIT, ...AVERAGE_INIT, kind: true },
  derived: CONTAINER_FIELDS,
};

export function toNave(nave = 1): number {
  if (!(Number.isFinite(nave) && nave >= 0))
    throw badArgument(`${nave} is not a number of averages.`, "nave");
  return nave;
}

/** An average over epochs, or its standard error: channel x time. */
export class Evoked extends SegmentContainer<EvokedInit> {
  readonly type = "evoked";
  readonly nave: number;
  readonly comment: string;
  readonly composition: Composition | null;
  readonly kind: EvokedKind;

  constructor(init: EvokedInit) {
    init = takeOptions(init, NEW_EVOKED);
    super(init, { channel: null, time: null });
    this.nave = toNave(init.nave);
    this.comment = init.comment ?? "";
    this.composition = toComposition(init.composition);
    this.kind = checkChoice(init.kind ?? "average", ["average", "standard_error"], "kind");
    Object.freeze(this);
  }

  /** A long table with a row for each value: `channel`, `ch_type`, `time` (s) and `value`. */
  toTable(options?: TaskOptions): Promise<Table> {
    return longTable(this, options);
  }

  override toJSON(): EvokedJson {
    const { type, nave, comment, kind, composition } = this;
    return { ...super.toJSON(), type, nave, comment, kind, ...compositionFields(composition) };
  }

  protected get declared(): AnyDeclared {
    return NEW_EVOKED;
  }
}
