// The one file that the server writes.
import { createHash } from "node:crypto";
import { readFile } from "node:fs/promises";
import {
  Decisions,
  EpochalError,
  type Epochs,
  expectValue,
  hasCode,
  jsonFormat,
  type Notice,
  type Raw,
  readValues,
  valueFromJson,
  writeValues,
} from "@epochal/core-spec";
import { parseJson } from "@epochal/core-spec/plugin";

/** The version of a file that does not exist. */
const ABSENT = '"none"';

export interface Loaded {
  /** On the clock of the recording. Without a file, there are none yet. */
  readonly decisions: Decisions;
  /** An entity tag, which changes with the file's bytes. */
  readonly version: string;
  readonly notices: readonly Notice[];
}

/** The decisions about the recording on show, on the disk. */
export class DecisionsFile {
  readonly path: string;
  readonly #data: Raw | Epochs;
  readonly #name: string;
  #loaded?: Loaded;
  #last: Promise<unknown> = Promise.resolve();

  /** `name` is that of the recording's file. */
  constructor(path: string, data: Raw | Epochs, name: string) {
    this.path = path;
    this.#data = data;
    this.#name = name;
  }

  /** What the file holds now. One of another kind or another recording is an error, and so is never replaced. */
  load(): Promise<Loaded> {
    return this.#inTurn(() => this.#load());
  }

  /** Replaces the file by this document, if it still is at `version`. The result is the new version, or else null. */
  save(text: string, version: string): Promise<string | null> {
    return this.#inTurn(async () => {
      const given = expectValue(valueFromJson(parseJson(text)), "decisions");
      if ((await this.#version()) !== version) return null;
      const { decisions: present } = await this.#load();
      // The page may have been given decisions of its own, so only those with the same probes need no check.
      const isKnown = present.with({ recording: given.recording }).equals(present);
      const decisions = isKnown ? given : await given.fitTo(this.#data, { onNotice() {} });
      await writeValues(this.path, decisions, { plugins: [jsonFormat], overwrite: version !== ABSENT });
      this.#loaded = { decisions, version: await this.#version(), notices: [] };
      return this.#loaded.version;
    });
  }

  #inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.#last.then(work);
    this.#last = result.catch(() => undefined);
    return result;
  }

  async #version(): Promise<string> {
    try {
      return `"${createHash("sha256")
        .update(await readFile(this.path))
        .digest("hex")}"`;
    } catch (cause) {
      const { code } = cause as NodeJS.ErrnoException;
      if (code === "ENOENT") return ABSENT;
      throw new EpochalError("read-failed", `The file cannot be read (${code}).`, { file: this.path, cause });
    }
  }

  async #load(): Promise<Loaded> {
    const version = await this.#version();
    if (this.#loaded?.version === version) return this.#loaded;
    const notices: Notice[] = [];
    const onNotice = (notice: Notice): void => void notices.push({ ...notice, place: { file: this.path } });
    const decisions =
      version === ABSENT
        ? await Decisions.about(this.#data, { name: this.#name, onNotice })
        : await this.#read(onNotice);
    this.#loaded = { decisions, version, notices };
    return this.#loaded;
  }

  async #read(onNotice: (notice: Notice) => void): Promise<Decisions> {
    const remedies = [{ goal: "save this recording's decisions in another file", option: "decisions" }];
    const [value] = await readValues(this.path, { plugins: [jsonFormat], onNotice });
    if (value.type !== "decisions")
      throw new EpochalError("wrong-kind", "It holds no decisions.", { file: this.path, remedies });
    return value.fitTo(this.#data, { onNotice }).catch((error) => {
      throw hasCode(error, "other-recording") ? error.with({ file: this.path, remedies }) : error;
    });
  }
}
