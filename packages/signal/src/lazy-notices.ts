import type { Notice, NoticeOptions } from "@epochal/core-spec";
import { warnOnConsole } from "@epochal/core-spec/diagnostics";

/** Where a lazy value's notices go: to the handler that it was made with, else to the read's, else to the console. */
export function lazyHandler(made: NoticeOptions, read: NoticeOptions = {}): (notice: Notice) => void {
  return made.onNotice && made.onNotice !== warnOnConsole ? made.onNotice : (read.onNotice ?? warnOnConsole);
}
