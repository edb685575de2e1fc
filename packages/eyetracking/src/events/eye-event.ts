import {
  type Annotation,
  type AnnotationInit,
  Annotations,
  type BlinkExtrasJson,
  EpochalError,
  expectValue,
  type FixationExtrasJson,
  type NoticeOptions,
  type OscillationExtrasJson,
  type PursuitExtrasJson,
  Rational,
  type Raw,
  type SaccadeExtrasJson,
  SPEC_VERSION,
  validateEyeEvents,
} from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { badArgument, checkChoice } from "@epochal/core-spec/plugin";
import { EYES, type Eye } from "../gaze/channels.js";

interface ExtrasByDescription {
  saccade: SaccadeExtrasJson;
  fixation: FixationExtrasJson;
  pursuit: PursuitExtrasJson;
  pso: OscillationExtrasJson;
  BAD_blink: BlinkExtrasJson;
  blink: BlinkExtrasJson;
}
/** The descriptions that eye events have. */
export type EyeDescription = keyof ExtrasByDescription;
export const EYE_DESCRIPTIONS: readonly string[] = [
  "saccade",
  "fixation",
  "pursuit",
  "pso",
  "BAD_blink",
  "blink",
] satisfies EyeDescription[];

/** An annotation whose extras are known to fit the schema of its description. */
type Described<Description extends EyeDescription> = Annotation & {
  readonly description: Description;
  readonly extras: ExtrasByDescription[Description];
};
export type Saccade = Described<"saccade">;
export type Fixation = Described<"fixation">;
export type Pursuit = Described<"pursuit">;
export type Blink = Described<"BAD_blink" | "blink">;

/** An eye event as a caller states it. */
export type EyeEventInit = {
  [Description in EyeDescription]: Omit<AnnotationInit, "description" | "extras" | "locked"> & {
    readonly description: Description;
    readonly extras?: ExtrasByDescription[Description];
  };
}[EyeDescription];

/** A set of annotations, or something that has one, such as a recording or epochs. */
export type Annotated = Annotations | { readonly annotations: Annotations };

export function annotationsIn(value: Annotated): Annotations {
  return expectValue(value && "annotations" in value ? value.annotations : value, "annotations");
}

/**
 * An eye event lasts. An instant called `fixation` is an experiment's mark for its fixation cross, and a `pursuit`
 * that is not locked and has no eye, source or speed is its mark for a block of trials.
 */
export function isEyeEvent({ description, duration, locked, extras }: Annotation): boolean {
  if (description === "pursuit" && !locked && !(extras.eye || extras.source || "speed_deg_s" in extras))
    return false;
  return EYE_DESCRIPTIONS.includes(description) && duration !== null && duration.sign > 0;
}

/** Throws the first place where an event breaks its schema. */
export function checkEyeEvents(events: readonly Annotation[]): void {
  const items = events.map(({ description, extras }) => ({
    onset: "0",
    duration: null,
    description,
    extras,
  }));
  const issue = validateEyeEvents({ spec: SPEC_VERSION, type: "annotations", items }).find(
    ({ severity }) => severity === "error",
  );
  if (!issue) return;
  const [, , index, , name] = issue.path.split("/");
  const event = events[Number(index)];
  const field = event && `${event.description} at ${event.onset.toNumber()} s, ${name}`;
  throw new EpochalError(issue.code, issue.message, { field });
}

/**
 * Locked annotations from eye events of any origin. An extra that breaks the schema is an error that
 * names it. Extras that the schema does not have are kept.
 */
export function makeEyeEvents(events: Iterable<EyeEventInit>): Annotations {
  const items = [...events].map((event, index) => {
    checkChoice(event.description, EYE_DESCRIPTIONS, `event ${index}`);
    if (Rational.from(event.duration ?? 0).sign <= 0)
      throw badArgument("An eye event needs a duration above 0 s.", `event ${index}`);
    return { ...event, locked: true };
  });
  const annotations = new Annotations({ items });
  checkEyeEvents(annotations.items);
  return annotations;
}

export interface EyeOptions {
  /** Only this eye's events, and merged ones. The default is all. */
  readonly eye?: Eye;
}

/** The options of a function that takes only the eye. */
export function takeEye(options: EyeOptions, of: string): EyeOptions {
  return takeOptions(options, { of, keys: { eye: true } });
}

/** The checked eye events with any of some descriptions. */
export function eyeEventsOf(
  value: Annotated,
  descriptions: readonly string[],
  { eye }: EyeOptions = {},
): Annotation[] {
  if (eye !== undefined) checkChoice(eye, EYES, "eye");
  const events = annotationsIn(value).items.filter(
    (item) =>
      isEyeEvent(item) &&
      descriptions.includes(item.description) &&
      (!eye || item.extras.eye === eye || item.extras.eye === "both"),
  );
  checkEyeEvents(events);
  return events;
}

/** The saccades in time order, with typed extras. */
export function saccadesOf(value: Annotated, options: EyeOptions = {}): Saccade[] {
  return eyeEventsOf(value, ["saccade"], takeEye(options, "saccadesOf")) as Saccade[];
}

/** The fixations in time order, with typed extras. */
export function fixationsOf(value: Annotated, options: EyeOptions = {}): Fixation[] {
  return eyeEventsOf(value, ["fixation"], takeEye(options, "fixationsOf")) as Fixation[];
}

/** The smooth pursuits in time order, with typed extras. */
export function pursuitsOf(value: Annotated, options: EyeOptions = {}): Pursuit[] {
  return eyeEventsOf(value, ["pursuit"], takeEye(options, "pursuitsOf")) as Pursuit[];
}

/** The blinks in time order, interpolated or not. */
export function blinksOf(value: Annotated, options: EyeOptions = {}): Blink[] {
  return eyeEventsOf(value, ["BAD_blink", "blink"], takeEye(options, "blinksOf")) as Blink[];
}

/** The saccade that led to a fixation or a pursuit, or undefined when there was none or it was cropped away. */
export function incomingSaccade(
  value: Annotated,
  { extras }: Pick<Annotation, "extras">,
): Saccade | undefined {
  const found =
    typeof extras.saccade_ref === "string" ? annotationsIn(value).byId(extras.saccade_ref) : undefined;
  return found?.description === "saccade" ? (found as Saccade) : undefined;
}

/** What a detector calls a loss of gaze that is too long for a blink. */
export const GAZE_LOST = "BAD_gaze_lost";
/** Where some eye channels were not recorded. `BAD_ACQ_SKIP` would claim that no channel was. */
export const EYE_SKIP = "BAD_eye_skip";

const SET_EYE_EVENTS: Declared<NoticeOptions> = { of: "setEyeEvents", keys: {} };

/** With these eye events in place of the recording's own. Its other annotations stay. */
export function setEyeEvents(raw: Raw, events: Annotations, options: NoticeOptions = {}): Raw {
  const { onNotice } = takeOptions(options, SET_EYE_EVENTS);
  checkEyeEvents(expectValue(events, "annotations").items.filter(isEyeEvent));
  const others = expectValue(raw, "raw").annotations.filter(
    (item) => !isEyeEvent(item) && item.description !== GAZE_LOST,
  );
  const locked = events.map((item) => (isEyeEvent(item) && !item.locked ? { ...item, locked: true } : item));
  const placed = raw.setAnnotations(locked, { onNotice }).annotations;
  return raw.setAnnotations(others.join(placed, { onNotice }), { onNotice });
}
