import {
  type DataSource,
  EpochalError,
  Evoked,
  type EvokedInit,
  type EvokedKind,
  type Info,
  type Input,
  infoFromJson,
  type JsonObject,
  type TaskOptions,
} from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { allocateArray, arraySource, checkChoice, quote, quoteList } from "@epochal/core-spec/plugin";
import { restoreExact } from "../exact/values.js";
import { type FifFile, readFif, requireContent } from "../files/open.js";
import { decodeInfo } from "../info/decode.js";
import { checkShielding, type ShieldingOptions } from "../info/shielding.js";
import { matrixScaling } from "../samples/matrix.js";
import { BLOCK, TAG, TYPE } from "../tags/codes.js";
import { matrixOf, numbersOf } from "../tags/numbers.js";
import { type Block, corrupt, findBlocks, tagOf, tagsOf } from "../tags/tree.js";
import { decodeHeader, fieldsOf, foreignOfAspect, type Header } from "./header.js";

export interface ReadEvokedsFifOptions extends TaskOptions, ShieldingOptions {
  /** The data to return, by comment or by position in the file. The default is all. */
  readonly condition?: string | number | readonly (string | number)[];
  /** Which data a comment means, where there are both. The default is `average`. */
  readonly kind?: EvokedKind;
}

/** The samples are one matrix or, in older files, a tag for each channel. */
function decodeSamples(aspect: Block, { info, nTimes }: Header): DataSource {
  const tags = tagsOf(aspect, TAG.epoch);
  const rows = tags.flatMap((tag) => (tag.type & TYPE.matrix ? matrixOf(tag) : [numbersOf(tag)]));
  const complex = [TYPE.complex64, TYPE.complex128].some((type) => type === (tags[0]?.type & ~TYPE.matrix));
  const length = complex ? 2 * nTimes : nTimes;
  // A single channel may be stored as a column.
  const channels = info.channels.length === 1 ? [rows.flat()] : rows;
  if (channels.length !== info.channels.length || channels.some((row) => row.length !== length)) {
    throw corrupt(tags[0] ?? aspect, `The samples are not ${info.channels.length} channels of ${nTimes}.`);
  }
  const array = allocateArray({ shape: [channels.length, nTimes], complex });
  for (const [index, row] of channels.entries()) {
    const scale = matrixScaling(info.channels[index]);
    for (let i = 0; i < length; i++) array.data[index * length + i] = row[i] * scale;
  }
  return arraySource(array);
}

function choose(all: readonly Evoked[], { condition, kind = "average" }: ReadEvokedsFifOptions): Evoked[] {
  checkChoice(kind, ["average", "standard_error"], "kind");
  if (condition === undefined) return [...all];
  return [condition].flat().map((wanted) => {
    const found = all.filter(
      (evoked, index) => index === wanted || (evoked.comment === wanted && evoked.kind === kind),
    );
    if (found.length === 1) return found[0];
    if (found.length > 1) {
      const reason = `Several data are called ${quote(wanted)}. Choose by position.`;
      throw new EpochalError("ambiguous-condition", reason, {
        field: "condition",
        facts: { condition: wanted },
      });
    }
    const reason = `There is no ${typeof wanted === "string" ? kind : "position"} ${quote(wanted)}. There are: ${quoteList(all.map(({ comment }) => comment))}.`;
    throw new EpochalError("unknown-condition", reason, {
      field: "condition",
      facts: { condition: wanted, choices: all.map(({ comment }) => comment) },
    });
  });
}

export function decodeEvokeds(file: FifFile, options: ReadEvokedsFifOptions): Evoked[] {
  const first = requireContent(file, "evoked");
  // Conditions nearly always share one info.
  const infos = new Map<string, Info>();
  const infoFor = (condition: Block, aspect: Block): Info => {
    const foreign = foreignOfAspect(file.root, condition, aspect);
    const local = tagOf(condition, TAG.channel) ? condition : undefined;
    const key = JSON.stringify([foreign, local?.at]);
    let info = infos.get(key);
    if (!info) {
      const onNotice = infos.size === 0 ? options.onNotice : undefined;
      info = decodeInfo(file.root, { foreign, local, onNotice });
      checkShielding(info, { ...options, onNotice });
      infos.set(key, info);
    }
    return info;
  };
  const all = findBlocks(file.root, BLOCK.evoked).flatMap((condition) =>
    findBlocks(condition, BLOCK.aspect, BLOCK.shieldedAspect)
      .filter((aspect) => !aspect.cut || tagsOf(aspect, TAG.epoch).some(({ type }) => type & TYPE.matrix))
      .map((aspect) => {
        const header = decodeHeader(condition, aspect, infoFor(condition, aspect));
        const data = decodeSamples(aspect, header);
        const build = (exact: JsonObject): Evoked =>
          new Evoked({ ...(exact as Partial<EvokedInit>), info: infoFromJson(exact.info), data });
        const { nTimes: _, ...fields } = header;
        return restoreExact(condition, fieldsOf(header), build, options) ?? new Evoked({ ...fields, data });
      }),
  );
  if (all.length === 0) throw file.damage ?? corrupt(first, "The evoked data have no samples.");
  return choose(all, options);
}

const READ_EVOKEDS_FIF: Declared<ReadEvokedsFifOptions> = {
  of: "readEvokedsFif",
  keys: { condition: true, kind: true, allowMaxshield: true },
  mne: {
    proj: { same: [false], note: "Projections are kept as the file has them. Call applyProj on the result." },
    baseline: { note: "Call applyBaseline on the result." },
  },
};

/** Reads evoked data into memory, in physical units. The result is always a list. Projections are not applied. */
export async function readEvokedsFif(input: Input, options: ReadEvokedsFifOptions = {}): Promise<Evoked[]> {
  options = takeOptions(options, READ_EVOKEDS_FIF);
  return readFif(input, options, decodeEvokeds);
}
