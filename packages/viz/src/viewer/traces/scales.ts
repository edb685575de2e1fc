import type { Channel, ChannelType } from "@epochal/core-spec";
import { median } from "@epochal/core-spec/plugin";
import { quantile } from "../../channels/combine.js";
import { type DisplayUnit, displayUnit, STEPPING_TYPES } from "../../channels/units.js";
import { clamp, roundedUp } from "../../draw/numbers.js";
import type { Columns } from "./columns.js";

/** Channels of these types have nothing in common, so each has a scale of its own. */
const UNRELATED: readonly ChannelType[] = ["stim", "misc"];
const PROBED_COLUMNS = 256;
const SPACINGS = [1, 1.5, 2, 3, 5, 7];
const MOST_GAIN = 2 ** 20;

/** How a channel is drawn, in the units of its data. */
export interface RowScale extends DisplayUnit {
  /** The channels of a group share their spacing. */
  readonly group: string;
  /** The value in the middle of the row. */
  readonly centre: number;
  /** The difference in value from one row to the next. */
  readonly spacing: number;
}

function measure({ low, high }: Columns, isStepping: boolean): { centre: number; swing: number } {
  const filled: number[] = [];
  let [least, most] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
  for (let column = 0; column < low.length; column++) {
    if (low[column] > high[column]) continue;
    filled.push(column);
    least = Math.min(least, low[column]);
    most = Math.max(most, high[column]);
  }
  if (filled.length === 0) return { centre: 0, swing: 0 };
  if (isStepping) return { centre: (least + most) / 2, swing: 1.1 * (most - least) };
  const every = Math.ceil(filled.length / PROBED_COLUMNS);
  const probed = filled.filter((_, i) => i % every === 0);
  const [lows, highs] = [low, high].map((side) => Float64Array.from(probed, (column) => side[column]).sort());
  return {
    centre: (quantile(lows, 0.5) + quantile(highs, 0.5)) / 2,
    swing: 1.3 * (quantile(highs, 0.95) - quantile(lows, 0.05) || most - least),
  };
}

/**
 * A spacing for each type of channel. It is fitted to the first data seen and then stays, so that scrolling does
 * not change how large things look. Much longer windows are fitted anew, as their traces would merge.
 */
export class Scales {
  /** Rises with each change that the user makes. */
  revision = 0;
  readonly #channels: readonly Channel[];
  readonly #usualLength: number;
  readonly #room: number;
  readonly #fitted = new Map<string, number>();
  readonly #gains = new Map<string, number>();

  /** `room` widens every spacing by that factor. */
  constructor(channels: readonly Channel[], usualLength: number, room = 1) {
    this.#room = room;
    this.#channels = channels;
    this.#usualLength = usualLength;
  }

  /** Draws the groups of these channels `factor` times as large. */
  amplify(factor: number, channels: Iterable<number> = this.#channels.keys()): void {
    this.revision++;
    for (const group of new Set(Array.from(channels, (channel) => this.#groupOf(channel))))
      this.#gains.set(group, clamp((this.#gains.get(group) ?? 1) * factor, 1 / MOST_GAIN, MOST_GAIN));
  }

  /** Forgets every fit and every gain. */
  reset(): void {
    this.revision++;
    this.#fitted.clear();
    this.#gains.clear();
  }

  /** The scales of some channels in a window of `length` samples. Only complete data leave a fit behind. */
  of(indices: readonly number[], rows: readonly Columns[], length: number, isComplete: boolean): RowScale[] {
    const zoom = Math.max(0, Math.floor(Math.log2(length / this.#usualLength) / 2));
    const measured = rows.map((columns, row) => {
      const channel = this.#channels[indices[row]];
      const isStepping = STEPPING_TYPES.includes(channel.type);
      const group = this.#groupOf(indices[row]);
      return { group, isStepping, ...displayUnit(channel, {}), ...measure(columns, isStepping) };
    });
    const spacings = new Map<string, number>();
    for (const { group, isStepping, factor } of measured) {
      if (spacings.has(group)) continue;
      const key = `${zoom} ${group}`;
      const swings = measured.filter((row) => row.group === group && row.swing > 0).map(({ swing }) => swing);
      const known = this.#fitted.get(key);
      const fit = isStepping ? Math.max(known ?? 0, ...swings) : (known ?? median(Float64Array.from(swings)));
      if (fit > 0 && isComplete) this.#fitted.set(key, fit);
      const wanted = (fit > 0 ? fit * factor * this.#room : 1) / (this.#gains.get(group) ?? 1);
      spacings.set(group, roundedUp(wanted, SPACINGS) / factor);
    }
    return measured.map((row) => ({ ...row, spacing: spacings.get(row.group) ?? 1 }));
  }

  #groupOf(index: number): string {
    const { type, unit, coilType } = this.#channels[index];
    // Reference sensors are magnetometers and gradiometers, which files state in one unit.
    if (type === "ref_meg") return `${type} ${coilType}`;
    return `${type} ${UNRELATED.includes(type) ? index : unit}`;
  }
}
