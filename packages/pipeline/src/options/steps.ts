import type { NoticeOptions, Progress, TaskOptions } from "@epochal/core-spec";

/** How far one step of a job is. Each step counts in units of its own. */
export interface StepProgress extends Progress {
  /** For people: `Cutting epochs`. */
  readonly step: string;
}

/** The options of every job. */
export interface JobOptions extends Omit<TaskOptions, "onProgress"> {
  /** Called as each step advances. */
  onProgress?(progress: StepProgress): void;
}

/** Options that have been taken, and so have a handler for notices. */
export type Job<Options> = Options & JobOptions & Required<NoticeOptions>;

/** The task options for a call of a library. With the name of a step, its progress is passed on. */
export function taskOf({ signal, onNotice, onProgress }: JobOptions, step?: string): TaskOptions {
  if (step === undefined || !onProgress) return { signal, onNotice };
  return { signal, onNotice, onProgress: (progress) => onProgress({ ...progress, step }) };
}
