// The decisions about components, and their removal.
import { applyIca } from "@epochal/clean";
import { type ICA, type Info, isEpochalError } from "@epochal/core-spec";
import { advised } from "@epochal/core-spec/diagnostics";
import { counted, quote, quoteList } from "@epochal/core-spec/plugin";
import { applyProj, setEegReference } from "@epochal/signal";
import { type Job, taskOf } from "../options/steps.js";
import type { CleaningOptions, Series } from "../preparing/options.js";
import { removedComponents, withRemoved } from "./history.js";
import { notHonoured, type Options, pathFrom, type Review, readOne } from "./review.js";

/** The decomposition at the place that the decisions state, or else why it is not there. */
async function stated({ decisions, file = "" }: Review, options: Options): Promise<ICA | string> {
  const { components } = decisions;
  if (!components?.file) return "They do not say where their decomposition is";
  const path = pathFrom(file, components.file);
  try {
    const ica = await readOne(path, "ica", options);
    const isSame = (await ica.fingerprint()) === components.decomposition;
    return isSame ? ica : `${quote(path)} now holds another decomposition than the reviewed one`;
  } catch (error) {
    if (!isEpochalError(error) || error.code === "aborted") throw error;
    return `Their decomposition cannot be read from ${quote(path)}`;
  }
}

/**
 * The reviewed decomposition, marking what is still to be removed from data with this info. It is the `given` one if
 * there is one. Undefined when there is no such decision, or none that can be honoured.
 */
export async function reviewedIca(
  review: Review,
  info: Info,
  options: Options,
  given?: ICA,
): Promise<ICA | undefined> {
  const { components } = review.decisions;
  if (!components) return undefined;
  const { decomposition, exclude, file } = components;
  const gone = removedComponents(info, decomposition);
  const lost = gone.filter((index) => !exclude.includes(index));
  if (lost.length > 0)
    notHonoured(
      review,
      options,
      { about: "components", count: lost.length },
      `The review keeps component ${lost.join(", ")}, which these data have lost already.`,
      { goal: "keep it", step: "start from the recording as it was before cleaning" },
    );
  const left = exclude.filter((index) => !gone.includes(index));
  if (left.length === 0 && gone.length > 0 && !given) return undefined;
  const isOther = given && (await given.fingerprint()) !== decomposition;
  const ica = isOther
    ? "The given decomposition is not the reviewed one"
    : (given ?? (await stated(review, options)));
  if (typeof ica !== "string") return ica.with({ exclude: left });
  if (left.length === 0 && !given) return undefined;
  const name = file === null ? undefined : pathFrom(review.file ?? "", file);
  notHonoured(
    review,
    options,
    { about: "components", count: left.length },
    `${ica}, so the choice of ${counted(left.length, "component")} to remove was not used.`,
    given
      ? { goal: "use it", option: "ica", value: name }
      : {
          goal: "use it",
          step: `${name ? "put the reviewed decomposition there, or " : ""}first clean the recording with both that decomposition and the decisions`,
        },
  );
  return undefined;
}

/** A review may mark a channel as bad that the decomposition was fitted with. Its components are removed all the same. */
export function toleratingBads(ica: ICA, { bads }: Info, { onNotice }: Options): ICA {
  const channels = bads.filter((name) => ica.info.indexOf(name) >= 0 && !ica.info.bads.includes(name));
  if (channels.length > 0 && ica.exclude.length > 0)
    onNotice({
      code: "ica-has-bad-channels",
      ...advised(
        `The removed components were fitted with channels that are now bad: ${quoteList(channels)}.`,
        {
          goal: "keep their faults out of the other channels",
          step: "fit again with these decisions, and review the new components",
        },
      ),
      facts: { channels },
    });
  return ica.with({ info: ica.info.with({ bads: [...ica.info.bads, ...channels] }) });
}

/** Without the components that the decomposition marks, and with a line about that in its description. */
export async function withoutMarked<Value extends Series>(
  value: Value,
  ica: ICA,
  options: Options,
): Promise<Value> {
  const result = await applyIca(value, ica, taskOf(options));
  return result.with({ info: withRemoved(result.info, await ica.fingerprint(), ica.exclude) }) as Value;
}

/**
 * Without the components that the review excludes. That commutes with a job's filters. Its projections and reference
 * come first where the fit had them, and doing them again later does no harm.
 */
export async function withoutComponents(
  value: Series,
  review: Review,
  options: Options & Job<CleaningOptions>,
): Promise<Series> {
  const ica = await reviewedIca(review, value.info, options);
  if (!ica?.exclude.length) return value;
  const { proj, refChannels } = options;
  const task = taskOf(options);
  const isEarly = refChannels !== undefined && ica.info.customRefApplied > value.info.customRefApplied;
  const isProjected = ica.info.projs.some(({ active }) => active) ? proj !== false : proj && isEarly;
  const projected = isProjected ? applyProj(value, task) : value;
  const given = isEarly ? setEegReference(projected, { refChannels, ...task }) : projected;
  return withoutMarked(given, toleratingBads(ica, value.info, options), options);
}
