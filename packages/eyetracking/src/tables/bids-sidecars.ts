import {
  type ByteSource,
  EpochalError,
  type Folder,
  type JsonObject,
  type TaskOptions,
} from "@epochal/core-spec";
import { baseName, isJsonObject, readText } from "@epochal/core-spec/plugin";

/** A subject, a session and a data type lie between a dataset's root and a file. */
const DEEPEST = 4;

/** A BIDS name's `key-value` parts: all but its suffix and extension. */
export function entitiesOf(name: string): string[] {
  return baseName(name).split("_").slice(0, -1);
}

async function readObject(source: ByteSource, { signal, onNotice }: TaskOptions): Promise<JsonObject> {
  const text = await readText(source, { signal, onNotice });
  let cause: unknown;
  try {
    const value: unknown = JSON.parse(text);
    if (isJsonObject(value)) return value;
  } catch (error) {
    cause = error;
  }
  throw new EpochalError("corrupt-file", "A sidecar must be a JSON object.", { file: source.name, cause });
}

/**
 * The fields that apply to a file from the sidecars of one suffix, by BIDS's inheritance: each sidecar in its
 * folder or above whose entities the file has too, the nearer and more specific one winning.
 */
export async function inheritedFields(
  source: ByteSource,
  suffix: string,
  task: TaskOptions,
): Promise<JsonObject> {
  const own = entitiesOf(source.name);
  const ending = `${suffix}.json`;
  const applies = (name: string): boolean =>
    name.split("_").at(-1) === ending && entitiesOf(name).every((entity) => own.includes(entity));
  let fields: JsonObject = {};
  let folder: Folder | null | undefined = source.folder;
  for (let depth = 0; folder && depth < DEEPEST; depth++) {
    const listed = await folder.list();
    // A folder behind a URL cannot be listed, so the likeliest names are tried as well.
    const likely =
      depth === 0
        ? [own, own.filter((entity) => !entity.startsWith("recording-"))].map((parts) =>
            [...parts, ending].join("_"),
          )
        : [];
    for (const name of [...new Set([...likely, ...listed])]
      .filter(applies)
      .sort((a, b) => b.length - a.length)) {
      const sidecar = await folder.open(name);
      if (sidecar) fields = { ...(await readObject(sidecar, task)), ...fields };
    }
    folder = listed.includes("dataset_description.json") ? null : folder.parent();
  }
  return fields;
}
