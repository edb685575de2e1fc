import { badArgument } from "../../diagnostics/errors.js";
import type { Declared } from "../../diagnostics/options/declared.js";
import type { AnyDeclared } from "../../diagnostics/options/strays.js";
import { takeOptions } from "../../diagnostics/options/take.js";
import { quote } from "../../diagnostics/phrases.js";
import type { DataSource } from "../arrays/source.js";
import type { AverageTfrJson } from "../generated/wire-types.js";
import { hasType } from "../values/identity.js";
import { canonicalJson } from "../values/json.js";
import { type Composition, compositionFields, ofWeightedSum, toComposition } from "./composition.js";
import { CONTAINER_FIELDS } from "./container.js";
import { AVERAGE_INIT, type AverageInit, toNave } from "./evoked.js";
import { TFR_INIT, TfrContainer, type TfrInit } from "./tfr.js";
import { combineNumbers } from "./tfr-values.js";

export interface AverageTfrInit extends TfrInit, AverageInit {}

const NEW_AVERAGE_TFR: Declared<AverageTfrInit> = {
  of: "new AverageTFR",
  keys: { ...TFR_INIT, ...AVERAGE_INIT },
  derived: CONTAINER_FIELDS,
};

/** Time-frequency data averaged over epochs, or of evoked data: channel x (taper) x frequency x time. */
export class AverageTFR extends TfrContainer<AverageTfrInit> {
  readonly type = "average_tfr";
  readonly nave: number;
  readonly comment: string;
  readonly composition: Composition | null;

  constructor(init: AverageTfrInit) {
    init = takeOptions(init, NEW_AVERAGE_TFR);
    super(init);
    this.nave = toNave(init.nave);
    this.comment = init.comment ?? "";
    this.composition = toComposition(init.composition);
    Object.freeze(this);
  }

  /** The sum, lazily. `nave` becomes the number of epochs that would give the same noise. */
  add(other: AverageTFR): this {
    return this.#combine(other, "+", (a, b) => a + b);
  }

  /** The difference, lazily, with `nave` as for a sum. */
  subtract(other: AverageTFR): this {
    return this.#combine(other, "-", (a, b) => a - b);
  }

  /** Times a number, lazily. */
  scale(factor: number): this {
    if (!Number.isFinite(factor)) throw badArgument(`The factor is a finite number, not ${quote(factor)}.`);
    return this.change({ data: combineNumbers(this.source, factor, (a, b) => a * b) });
  }

  /** Over a number, or point by point over another real TFR, which gives a ratio. Lazy. */
  divide(divisor: number | AverageTFR): this {
    if (typeof divisor === "number") {
      if (!Number.isFinite(divisor) || divisor === 0) throw badArgument(`Cannot divide by ${divisor}.`);
      return this.change({ data: combineNumbers(this.source, divisor, (a, b) => a / b) });
    }
    if (this.source.complex)
      throw badArgument("Complex TFRs have no ratio here.", undefined, {
        goal: "divide their power",
        call: "toPower",
      });
    return this.#combine(divisor, "/", (a, b) => a / b).change({ baseline: { mode: "ratio", window: null } });
  }

  override toJSON(): AverageTfrJson {
    const { type, nave, comment, composition } = this;
    return { ...super.toJSON(), type, nave, comment, ...compositionFields(composition) };
  }

  protected get declared(): AnyDeclared {
    return NEW_AVERAGE_TFR;
  }

  #combine(other: AverageTFR, sign: string, operation: (a: number, b: number) => number): this {
    const data = combineNumbers(this.source, this.#aligned(other), operation);
    const names = [this, other].map(({ comment }) =>
      / [-+/] /.test(comment) ? `(${comment})` : comment || "unknown",
    );
    const info = this.info.with({ bads: [...new Set([...this.info.bads, ...other.info.bads])] });
    const sum = ofWeightedSum([this, other], [1, sign === "-" ? -1 : 1]);
    return this.change({
      data,
      info,
      composition: sign === "/" ? { ...sum, operation: "ratio" } : sum,
      nave: 1 / (1 / this.nave + 1 / other.nave),
      comment: names.join(` ${sign} `),
    });
  }

  /** The data of a TFR that agrees with this one, with its channels in this order. */
  #aligned(other: AverageTFR): DataSource {
    if (!hasType(other, this.type)) throw badArgument("An averaged TFR combines only with another.");
    const [mine, theirs] = [this, other].map(
      (tfr): Record<string, unknown> => ({
        channels: tfr.chNames.toSorted(),
        ...tfr.coordinates(),
        units: tfr.chNames.toSorted().map((name) => tfr.unit(name)),
      }),
    );
    const differing = Object.keys(mine).find(
      (key) => canonicalJson(mine[key]) !== canonicalJson(theirs[key]),
    );
    if (differing) throw badArgument(`The two TFRs cannot be combined, as their ${differing} differ.`);
    return other.reorderChannels(this.chNames).source;
  }
}
