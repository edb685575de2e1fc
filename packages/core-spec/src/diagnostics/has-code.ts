import type { KnownCode } from "./codes.js";
import type { EpochalError } from "./errors.js";
import type { Notice } from "./notices.js";

type Notices<C extends KnownCode> = { [One in C]: Notice<One> }[C];
type Errors<C extends KnownCode> = { [One in C]: EpochalError<One> }[C];

/**
 * Whether a notice, or anything that was thrown, has one of these codes. It narrows `code` and `facts`, and a
 * code that no package has declared does not compile.
 */
export function hasCode<C extends KnownCode>(error: Error, ...codes: C[]): error is Errors<C>;
export function hasCode<C extends KnownCode>(notice: Notice, ...codes: C[]): notice is Notices<C>;
export function hasCode<C extends KnownCode>(error: unknown, ...codes: C[]): error is Errors<C>;
export function hasCode(thing: unknown, ...codes: string[]): boolean {
  return codes.includes((thing as Notice | null | undefined)?.code as string);
}
