import { expectValue, type ICA, type TaskOptions } from "@epochal/core-spec";
import { dot } from "@epochal/core-spec/analysis";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { badArgument, quoteList } from "@epochal/core-spec/plugin";
import { type MixingTerm, mixedSource } from "@epochal/signal/kernel";
import { checkReference, matchChannels, type Series } from "./matching.js";

export interface ApplyIcaOptions extends TaskOptions {
  /** More components to remove, counted from 0. As in MNE, those of `ica.exclude` are removed too. */
  readonly exclude?: readonly number[];
  /** The only components to keep, whatever `ica.exclude` says. */
  readonly include?: readonly number[];
}

const APPLY_ICA: Declared<ApplyIcaOptions> = {
  of: "applyIca",
  keys: { exclude: true, include: true },
  mne: {
    nPcaComponents: { note: "What lies outside the components is always kept." },
    start: { note: "Crop the data first." },
    stop: { note: "Crop the data first." },
    onBaseline: { same: ["warn", "ignore"] },
  },
};

function removedBy(ica: ICA, { exclude = [], include }: ApplyIcaOptions): readonly number[] {
  if (!include?.length) return ica.with({ exclude: [...ica.exclude, ...exclude] }).exclude;
  if (exclude.length > 0)
    throw badArgument("Name the components to keep or those to remove, not both.", "include");
  const kept = ica.with({ exclude: include }).exclude;
  return [...ica.unmixing.keys()].filter((index) => !kept.includes(index));
}

/**
 * The data without some components of a decomposition, lazily. Channels are matched by name, and those that the
 * decomposition lacks stay as they are. A few samples are read at once, to check the reference.
 */
export async function applyIca<Value extends Series>(
  value: Value,
  ica: ICA,
  options: ApplyIcaOptions = {},
): Promise<Value> {
  options = takeOptions(options, APPLY_ICA);
  const { info, source } = expectValue(value, "raw", "epochs", "evoked");
  const indices = matchChannels(info, expectValue(ica, "ica"));
  const removed = removedBy(ica, options);
  if (removed.length === 0) return value;

  await checkReference(value, ica, options);
  const types = new Set(indices.map((index) => info.channels[index].type));
  const channels = info.channels
    .filter(({ name, type }) => types.has(type) && ica.info.indexOf(name) < 0 && !info.bads.includes(name))
    .map(({ name }) => name);
  if (channels.length > 0)
    options.onNotice?.({
      code: "ica-channels-left",
      message: `These channels are not in the decomposition, so they keep their artefacts: ${quoteList(channels)}.`,
      facts: { channels },
    });

  const byChannel = (row: readonly number[]): Map<number, number> =>
    new Map(row.map((weight, i) => [indices[i], weight]));
  const terms = removed.map(
    (component): MixingTerm => ({
      from: byChannel(ica.unmixing[component]),
      offset: -dot(ica.unmixing[component], ica.mean),
      to: byChannel(ica.maps[component]),
    }),
  );
  return value.with({ data: mixedSource(source, terms) }) as Value;
}
