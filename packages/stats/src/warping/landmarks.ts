// The times that a warp lines up, and the map between two sets of them.
import { EpochalError, type EpochsTFR, type NoticeOptions, Rational } from "@epochal/core-spec";
import { badArgument, counted, median, quote, quoteList, withPlace } from "@epochal/core-spec/plugin";
import { reportLeftOut, variablesOf } from "../trials/variables.js";

export interface Landmarks {
  /** For each trial, why it is left out, if it is. */
  readonly reasons: readonly (string | undefined)[];
  /** For each trial that is kept, its own times, rising. Time 0 is one of them. */
  readonly own: readonly (readonly number[])[];
  /** Where those go. */
  readonly targets: readonly number[];
  /** Where each landmark goes, in the caller's order. */
  readonly to: readonly number[];
}

/** Maps `from` onto `to` with straight lines between them. Outside them, time only shifts. */
export function mapped(time: number, from: readonly number[], to: readonly number[]): number {
  const next = from.findIndex((one) => one > time);
  if (next <= 0) return time + (next === 0 ? to[0] - from[0] : to[to.length - 1] - from[from.length - 1]);
  return to[next - 1] + ((time - from[next - 1]) * (to[next] - to[next - 1])) / (from[next] - from[next - 1]);
}

function isRising(times: readonly number[]): boolean {
  return times.every((time, i) => i === 0 || time > times[i - 1]);
}

function timesIn(tfr: EpochsTFR, name: string): (number | null)[] {
  return withPlace({ field: "landmarks" }, () => variablesOf(tfr.trials).column(name)).map((value) => {
    if (value === null || typeof value === "number") return value;
    throw badArgument(
      `The column ${quote(name)} holds ${quote(value)}, which is no time in seconds.`,
      "landmarks",
    );
  });
}

export function landmarksOf(
  tfr: EpochsTFR,
  names: readonly string[],
  given: readonly number[] | undefined,
  options: NoticeOptions,
): Landmarks {
  if (names.length === 0) throw badArgument("Name one column of times or more.", "landmarks");
  if (given && (given.length !== names.length || !given.every(Number.isFinite)))
    throw badArgument(`Give ${counted(names.length, "time")}, one for each of ${quoteList(names)}.`, "to");
  const columns = names.map((name) => timesIn(tfr, name));
  const [tmin, tmax] = [tfr.tmin.toNumber(), tfr.tmax.toNumber()];
  const trials = Array.from({ length: tfr.length }, (_, i) =>
    columns.map((column) => column[i] ?? Number.NaN),
  );
  const faults = trials.map((times) => {
    const at = times.findIndex((time) => !(time >= tmin && time <= tmax));
    return at < 0
      ? undefined
      : `${quote(names[at])} ${Number.isNaN(times[at]) ? "is missing" : "lies outside the epoch"}`;
  });
  const none = (reasons: readonly (string | undefined)[]): EpochalError =>
    new EpochalError(
      "no-epochs",
      `No trial can be warped: ${[...new Set(reasons)].join(", or ")}. Landmarks are in seconds from the event.`,
      { field: "landmarks" },
    );
  const whole = trials.filter((_, i) => !faults[i]);
  if (whole.length === 0) throw none(faults);

  const onSample = (time: number): number => tfr.timeAt(tfr.timeAsIndex(Rational.from(time))).toNumber();
  const medians = names.map((_, k) => median(whole.map((times) => times[k])));
  const to = given ?? medians.map(onSample);
  const order = [0, ...medians].map((time, k) => ({ time, k })).sort((a, b) => a.time - b.time);
  const inOrder = (times: readonly number[]): number[] => order.map(({ k }) => [0, ...times][k]);
  const targets = inOrder(to);
  if (!isRising(targets))
    throw badArgument(
      `The landmarks would go to ${to.join(", ")} s. They must keep their order, and differ from each other and from 0.`,
      given ? "to" : "landmarks",
    );
  const reasons = trials.map(
    (times, i) => faults[i] ?? (isRising(inOrder(times)) ? undefined : "the landmarks are out of order"),
  );
  if (reasons.every(Boolean)) throw none(reasons);
  reportLeftOut(reasons, options);
  return { reasons, own: trials.filter((_, i) => !reasons[i]).map(inOrder), targets, to };
}
