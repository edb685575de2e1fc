import type { Notice, TaskOptions } from "@epochal/core-spec";
import type { JobOptions, StepProgress } from "@epochal/pipeline";
import { SingleBar } from "cli-progress";
import { printable } from "./text.js";
import { inCommandTerms, type Said, type Terms } from "./wording.js";

export interface Streams {
  /** Takes results. */
  readonly stdout: NodeJS.WritableStream & { readonly columns?: number };
  /** Takes errors, notices and progress. */
  readonly stderr: NodeJS.WritableStream & { readonly isTTY?: boolean };
}

/** All that a command says, and how it is stopped. */
export class Terminal {
  readonly streams: Streams;
  readonly signal: AbortSignal | undefined;
  /** Says that the command has things of its own to tidy, and so must be stopped through `signal`. */
  readonly needSignal: () => void;
  /** Every distinct notice so far. */
  readonly notices: Notice[] = [];
  /** For a command that prints its result and still fails, as `validate` does. */
  exitCode = 0;
  #quiet = false;
  #terms: Terms = { flags: [] };
  #step: string | undefined;
  #showsProgress = false;
  #bar: SingleBar | undefined;
  readonly #shown = new Set<string>();

  constructor(streams: Streams, signal?: AbortSignal, needSignal = (): void => {}) {
    this.streams = streams;
    this.signal = signal;
    this.needSignal = needSignal;
  }

  /** The columns that help is wrapped to. */
  get width(): number {
    return this.streams.stdout.columns ?? 120;
  }

  /** `terms` are the flags and the other commands, which messages may refer to. */
  configure({ progress, quiet = false, terms }: { progress?: boolean; quiet?: boolean; terms: Terms }): void {
    this.#terms = terms;
    this.#quiet = quiet;
    this.#showsProgress = !quiet && Boolean(progress ?? this.streams.stderr.isTTY);
  }

  print(...lines: string[]): void {
    this.streams.stdout.write(`${lines.map(printable).join("\n")}\n`);
  }

  printJson(value: unknown): void {
    this.streams.stdout.write(`${JSON.stringify(value, null, 2)}\n`);
  }

  /** Says what is going on. It is no result. */
  remark(line: string): void {
    if (!this.#quiet) this.#toStderr(line);
  }

  fail(error: string | Said): void {
    this.#toStderr(`error: ${typeof error === "string" ? error : this.word(error)}`);
  }

  /** What a library said, with its remedies as this command's flags. */
  word(said: Said): string {
    return inCommandTerms(said, this.#terms);
  }

  /** Options for work without a progress bar. */
  get task(): TaskOptions {
    return { signal: this.signal, onNotice: (notice) => this.notify(notice) };
  }

  notify(notice: Notice): void {
    const { code, message, problem = message, facts, remedies, place } = notice;
    const line = `notice: ${this.word({ problem, facts, remedies, place })} [${code}]`;
    if (this.#shown.has(line)) return;
    this.#shown.add(line);
    this.notices.push({ code, place, message: this.word({ problem, facts, remedies }) });
    this.remark(line);
  }

  /** Runs a job with a progress bar for each of its steps, which appears with the step's first report. */
  async track<Result>(work: (task: JobOptions) => Promise<Result>): Promise<Result> {
    const onProgress = ({ done, total, step }: StepProgress): void => {
      if (step !== this.#step) this.#stopBar();
      this.#step = step;
      if (!this.#bar && this.#showsProgress) this.#bar = this.#startBar(total, done, step);
      this.#bar?.setTotal(total);
      this.#bar?.update(done);
    };
    try {
      return await work({ ...this.task, onProgress });
    } finally {
      this.#stopBar();
    }
  }

  #startBar(total: number, done: number, label: string): SingleBar {
    const bar = new SingleBar({
      stream: this.streams.stderr,
      format: "{label} [{bar}] {percentage}% {duration_formatted}",
      barsize: 30,
      clearOnComplete: Boolean(this.streams.stderr.isTTY),
      noTTYOutput: true,
      linewrap: true,
      gracefulExit: false,
    });
    bar.start(total, done, { label: printable(label) });
    return bar;
  }

  #stopBar(): void {
    this.#bar?.stop();
    this.#bar = undefined;
  }

  #toStderr(line: string): void {
    this.#stopBar();
    this.streams.stderr.write(`${printable(line)}\n`);
  }
}
