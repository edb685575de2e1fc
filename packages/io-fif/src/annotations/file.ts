import { Annotations, expectValue, type Input, type Output, type WriteOptions } from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { writeAtomically } from "@epochal/core-spec/plugin";
import { decodeEpochs } from "../epochs/read.js";
import { exactBlock } from "../exact/values.js";
import { contentOf, type FifFile, readFif, requireContent, requireWhole } from "../files/open.js";
import type { ReadFifOptions } from "../files/parts.js";
import { writeTree } from "../files/write.js";
import { decodeRaw } from "../raw/read.js";
import { BLOCK } from "../tags/codes.js";
import { block } from "../tags/tree.js";
import { decodeAnnotationsBlock } from "./decode.js";
import { encodeAnnotationsBlock } from "./encode.js";

export async function decodeAnnotationsFile(file: FifFile, options: ReadFifOptions): Promise<Annotations> {
  const content = contentOf(file);
  if (content === "raw") return (await decodeRaw(file, { ...options, allowMaxshield: true })).annotations;
  if (content === "epochs") return (await decodeEpochs(file, options)).annotations;
  requireWhole(file, requireContent(file, "annotations"));
  return decodeAnnotationsBlock(file.root, null, options) ?? new Annotations();
}

const READ_ANNOTATIONS_FIF: Declared<ReadFifOptions> = {
  of: "readAnnotationsFif",
  keys: { onSplitMissing: true },
};

/** Reads a file of annotations, or those of a recording or of epochs, with their origin. */
export async function readAnnotationsFif(input: Input, options: ReadFifOptions = {}): Promise<Annotations> {
  options = takeOptions(options, READ_ANNOTATIONS_FIF);
  return readFif(input, options, decodeAnnotationsFile);
}

const WRITE_ANNOTATIONS_FIF: Declared<WriteOptions> = {
  of: "writeAnnotationsFif",
  keys: { overwrite: true },
};

/** Writes annotations on their own. MNE expects the name to end in `-annot.fif`. */
export async function writeAnnotationsFif(
  output: Output,
  annotations: Annotations,
  options: WriteOptions = {},
): Promise<void> {
  options = takeOptions(options, WRITE_ANNOTATIONS_FIF);
  const { usual, exact } = encodeAnnotationsBlock(expectValue(annotations, "annotations"), null);
  const root = block(BLOCK.root, [usual, exactBlock(exact)]);
  await writeAtomically(output, options, (destination) => writeTree(destination, destination.name, root));
}
