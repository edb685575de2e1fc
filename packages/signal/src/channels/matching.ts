import {
  type AnyContainer,
  EpochalError,
  expectValue,
  type Info,
  type NoticeOptions,
} from "@epochal/core-spec";
import { badArgument, quote, quoteList } from "@epochal/core-spec/plugin";

/** A list of at least one value of one of these types, checked. */
export function expectList<Value extends AnyContainer>(
  values: readonly Value[],
  ...types: Value["type"][]
): readonly Value[] {
  if (!Array.isArray(values) || values.length === 0)
    throw badArgument(`Give a list of at least one value of type ${types.join(" or ")}.`);
  for (const value of values) expectValue(value, ...types);
  return values;
}

/** The error for the member of a list, at an index from 0, that does not go with the first. */
export function mismatch(index: number, what: string, own: unknown, first: unknown): EpochalError {
  const difference = `differs from the first in its ${what}: ${own} against ${first}`;
  return new EpochalError("mismatch", `Input ${index + 1} ${difference}.`, {
    facts: { input: index, difference },
  });
}

/** Refuses a member of a list for which `describe` says something else than for the first. */
export function checkSame<Value>(
  values: readonly Value[],
  what: string,
  describe: (value: Value) => unknown,
): void {
  const descriptions = values.map((value) => String(describe(value)));
  const index = descriptions.findIndex((description) => description !== descriptions[0]);
  if (index >= 0) throw mismatch(index, what, descriptions[index], descriptions[0]);
}

/** The values with the channels `names`, in that order, checked to measure the same things. */
export function alignChannels<Value extends AnyContainer>(
  values: readonly Value[],
  names: readonly string[],
): Value[] {
  const aligned = values.map((value) => value.reorderChannels(names) as Value);
  for (const [i, name] of names.entries())
    checkSame(
      aligned,
      `channel ${quote(name)}`,
      ({ info }) => `${info.channels[i].type} in ${quote(info.channels[i].unit)}`,
    );
  checkSame(aligned, "compensation grade", ({ info }) => info.compensationGrade);
  return aligned;
}

/** The first info, with every bad channel and with filter limits that hold for all. */
export function sharedInfo(infos: readonly Info[]): Info {
  return infos[0].with({
    bads: infos.flatMap(({ bads }) => bads),
    highpass: infos.reduce((least, { highpass }) => Math.min(least, highpass), Number.POSITIVE_INFINITY),
    lowpass: infos.reduce((most, { lowpass }) => Math.max(most, lowpass), 0),
  });
}

function projectionsOf({ projs }: Info): string {
  return JSON.stringify(projs.map(({ active, chNames, vectors }) => [active, chNames, vectors]));
}

/** Values that are to be joined end to end, with their channels in the first one's order, and the info of the whole. */
export function alignForJoining<Value extends AnyContainer>(
  values: readonly Value[],
  { onNotice }: NoticeOptions,
): { parts: Value[]; info: Info } {
  const [{ info: first }] = values;
  checkSame(values, "sampling rate", ({ info }) => `${info.sfreq.toNumber()} Hz`);
  for (const [index, { info }] of values.entries()) {
    const lacking = first.chNames.filter((name) => info.indexOf(name) < 0);
    const extra = info.chNames.filter((name) => first.indexOf(name) < 0);
    if (lacking.length + extra.length > 0)
      throw mismatch(index, "channels", quoteList(extra), quoteList(lacking));
    if (projectionsOf(info) !== projectionsOf(first)) {
      const describe = ({ projs }: Info): string =>
        quoteList(projs.map(({ description, active }) => `${description}${active ? " (applied)" : ""}`));
      throw mismatch(index, "projections or their vectors", describe(info), describe(first));
    }
  }
  const parts = alignChannels(values, first.chNames);
  const info = sharedInfo([first, ...parts.map((part) => part.info)]);
  const sometimes = info.bads.filter((name) => parts.some((part) => !part.info.bads.includes(name)));
  if (sometimes.length > 0)
    onNotice?.({
      code: "bads-merged",
      message: `Bad in some inputs, and so in the whole: ${quoteList(sometimes)}.`,
      facts: { channels: sometimes },
    });
  const placement = ({ devHeadT }: Info): string => JSON.stringify(devHeadT?.matrix);
  if (first.hasChannelType("meg") && parts.some((part) => placement(part.info) !== placement(first)))
    onNotice?.({
      code: "head-moved",
      message: "The head positions of the inputs differ. The first one's is kept.",
    });
  return { parts, info };
}
