import { type Comparison, hasCode, type Input, type Neighbours, openInput } from "@epochal/core-spec";
import { takeOptions } from "@epochal/core-spec/diagnostics";
import {
  badArgument,
  counted,
  parseJson,
  quote,
  quoteList,
  readText,
  withPlace,
} from "@epochal/core-spec/plugin";
import { type Average, combineAverages } from "@epochal/signal";
import { type CompareConditionsOptions, compareConditions, type Observations } from "@epochal/stats";
import { afterPicking } from "../figures/shown.js";
import { type Source, wholeOnly } from "../files/options.js";
import { nameOf } from "../files/sources.js";
import { sharedHistory, withHistory } from "../history/history.js";
import { conflict, refuse, term } from "../options/conflicts.js";
import { taskOf } from "../options/steps.js";
import { checkEpoching } from "../preparing/epochs.js";
import type { Chosen } from "./choosing.js";
import { COMPARE, type CompareOptions, type Options, TEST_KEYS } from "./options.js";
import { conditionsOf } from "./source.js";

/** The conditions as the test takes them. */
interface Contrast extends Pick<CompareConditionsOptions, "names" | "paired"> {
  readonly conditions: readonly Observations[];
  /** For each input of the test in turn, the position of its source. */
  readonly sources: readonly number[];
}

function checkSources(sources: readonly Source[], options: Options): void {
  const { conditions, groups } = options;
  if (!Array.isArray(sources) || sources.length === 0)
    throw badArgument("Give a list of one source or more.");
  if (conditions !== undefined && !(Array.isArray(conditions) && conditions.length > 0))
    throw badArgument("Give a list of one condition or more.", "conditions");
  refuse(options, ["condition"], "here. Give ", term("conditions"));
  const twice = sources.find((source, i) => sources.indexOf(source) < i);
  if (twice)
    throw badArgument(
      `${quote(nameOf(twice) ?? "A source")} is given twice, and each subject may count once.`,
    );
  if (!groups) return;
  if (!Array.isArray(groups) || groups.length !== sources.length || new Set(groups).size < 2)
    throw conflict([
      term("groups"),
      ` needs a name for each of the ${counted(sources.length, "input")}, and two different ones at least.`,
    ]);
  if (conditions && conditions.length > 2)
    throw conflict([term("groups"), " compares one condition, or the difference of two."]);
}

async function neighboursOf({ neighbours, ...options }: Options): Promise<Neighbours | undefined> {
  const isList =
    Object.values(neighbours ?? {}).some(Array.isArray) ||
    Object.getPrototypeOf(neighbours ?? {}) === Object.prototype;
  if (isList) return neighbours as Neighbours | undefined;
  const file = await openInput(neighbours as Input);
  const text = await readText(file, taskOf(options));
  return withPlace({ file: file.name }, () => parseJson(text) as Neighbours);
}

/** A position may hold another condition in each file. */
function namesOf(all: readonly Chosen[][], { conditions, onNotice }: Options): string[] {
  return all[0].map((_, i) => {
    const choices = [...new Set(all.map((chosen) => chosen[i].name))];
    if (choices.length === 1) return choices[0];
    const name = conditions ? `position ${conditions[i]}` : "the data";
    const message = `The inputs have different names for ${name}: ${quoteList(choices)}.`;
    onNotice({ code: "conditions-differ", message, facts: { choices } });
    return name;
  });
}

function contrastOf(all: readonly Chosen[][], options: Options): Contrast {
  const { groups } = options;
  const [names, positions] = [namesOf(all, options), [...all.keys()]];
  const values = all.map((chosen) => chosen.map(({ value }) => value as Average));
  if (all.length === 1)
    return { names, conditions: values[0] as Observations[], sources: names.map(() => 0) };
  if (!groups) {
    const conditions = names.map((_, i) => values.map((own) => own[i]));
    return { names, conditions, paired: names.length > 1, sources: names.flatMap(() => positions) };
  }
  const measures = values.map((own) =>
    own.length > 1 ? combineAverages(own, { ...taskOf(options), weights: [1, -1] }) : own[0],
  );
  const distinct = [...new Set(groups)];
  const members = distinct.map((group) => positions.filter((i) => groups[i] === group));
  return {
    names: distinct.map((group) => (options.conditions ? `${group} [${names.join(" - ")}]` : String(group))),
    conditions: members.map((own) => own.map((i) => measures[i])),
    paired: false,
    sources: members.flat(),
  };
}

/** Each source's conditions, without the channels that any has lost for being bad. */
async function chosenOf(sources: readonly Source[], options: Options): Promise<Chosen[][]> {
  const all: Chosen[][] = [];
  const lost = new Set<string>();
  for (const source of sources) {
    const file = nameOf(source);
    const place = file === undefined ? {} : { file };
    const { chosen, bads: channels } = await withPlace(place, () =>
      conditionsOf(source, sources.length > 1, options),
    );
    const message = `Left out, as marked bad: ${quoteList(channels)}.`;
    if (channels.length > 0)
      options.onNotice({ code: "channels-dropped", message, place, facts: { channels } });
    for (const name of channels) lost.add(name);
    all.push(chosen);
  }
  const without = ({ name, value }: Chosen): Chosen => {
    const kept = value.chNames.filter((channel) => !lost.has(channel));
    const isSame = kept.length === 0 || kept.length === value.chNames.length;
    return { name, value: isSame ? value : (value.pick(kept) as Chosen["value"]) };
  };
  // The result has the info of the first.
  const history = sharedHistory(all.map(([{ value }]) => value.info));
  const shared = ({ name, value }: Chosen): Chosen => ({ name, value: withHistory(value, history) });
  return all.map((chosen) => chosen.map(without).map(shared));
}

/** Of several sources, messages name the file. */
function inputNamesOf(
  { conditions, names = [], sources: origins }: Contrast,
  sources: readonly Source[],
): string[] | undefined {
  const files = origins.map((origin) => nameOf(sources[origin]));
  if (sources.length === 1 || files.includes(undefined)) return undefined;
  const own = conditions.flatMap((values, i) => [values].flat().map(() => names[i]));
  return files.map((file, i) =>
    files.indexOf(file) < files.lastIndexOf(file) ? `${quote(own[i])} of ${file}` : `${file}`,
  );
}

/**
 * Tests whether conditions differ, as `compareConditions` does. With one source it tests that source's trials. With
 * several, each is a subject, whose conditions are averaged and paired. A source holds a recording, epochs, evoked
 * data, TFRs or spectra. The baseline of power is applied to each condition before the contrast.
 */
export async function compare(sources: readonly Source[], options: CompareOptions = {}): Promise<Comparison> {
  const job = wholeOnly(takeOptions(options, COMPARE));
  checkSources(sources, job);
  checkEpoching(job);
  const neighbours = await neighboursOf(job);
  const all = await chosenOf(sources, job);
  const contrast = contrastOf(all, job);
  const { conditions, names, paired } = contrast;
  const [[tmin, tmax] = [], [fmin, fmax] = []] = [job.window, job.band];
  const [[{ value: first }]] = all;
  try {
    return await compareConditions(conditions, {
      ...Object.fromEntries(TEST_KEYS.map((key) => [key, job[key]])),
      ...{ names, paired, neighbours, tmin, tmax, fmin, fmax },
      inputNames: inputNamesOf(contrast, sources),
      // A TFR or a spectrum from a file still has all its channels.
      picks: "freqs" in first && !job.freqs ? job.picks : afterPicking(first, job),
      ...taskOf(job, "Permuting"),
    });
  } catch (error) {
    if (hasCode(error, "bad-argument") && /^[tf]m(in|ax)$/.test(error.place.field ?? ""))
      throw error.with({ field: error.place.field?.startsWith("t") ? "window" : "band" });
    throw error;
  }
}
