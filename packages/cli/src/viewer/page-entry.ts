// The script of the viewer's page. It runs in the browser.
import {
  annotationsFromJson,
  expectValue,
  isEpochalError,
  type Notice,
  type Raw,
  readValues,
  valueFromJson,
} from "@epochal/core-spec";
import { baseName } from "@epochal/core-spec/plugin";
import { applyBidsCompanions } from "@epochal/io-text";
import { mountViewer, type ViewerOptions } from "@epochal/viz/viewer";
import { servedDecisions, servedEpochs, servedRaw, servedSource } from "./client.js";
import { PAGE_FORMATS } from "./formats.js";
import type { FilesManifest, Manifest } from "./manifest.js";

const base = location.href;

async function fromFiles(manifest: FilesManifest): Promise<ViewerOptions> {
  const notices: Notice[] = [];
  const task = { onNotice: (notice: Notice): void => void notices.push(notice) };
  const source = servedSource(manifest, base);
  const [value] = await readValues(source, { ...task, plugins: PAGE_FORMATS });
  let raw: Raw = expectValue(value, "raw");
  if (manifest.bids) raw = await applyBidsCompanions(raw, source, task);
  if (manifest.annotations)
    raw = raw.setAnnotations(annotationsFromJson(manifest.annotations), { ...task, onMissing: "keep" });
  return { raw, name: baseName(source.name), notices };
}

async function recordingOf(manifest: Manifest): Promise<ViewerOptions> {
  if (manifest.type === "files") return fromFiles(manifest);
  const { name, notices, header } = manifest;
  if (header.type === "epochs") return { name, notices, epochs: servedEpochs(header, manifest, base) };
  return { name, notices, raw: servedRaw(manifest, base) };
}

/** All that the server has to review. */
async function served(address: string): Promise<ViewerOptions> {
  const manifest: Manifest | null = await (await fetch(address)).json();
  if (!manifest) return {};
  const { saves, ica, epochs } = manifest;
  const [recording, kept] = await Promise.all([
    recordingOf(manifest),
    saves === undefined ? undefined : servedDecisions(saves, base),
  ]);
  return {
    ...recording,
    ...kept,
    ...(epochs && { epochs: servedEpochs(epochs, {}, base) }),
    ...(ica && { ica: expectValue(valueFromJson(ica.value), "ica"), icaFile: ica.file }),
    notices: [...(recording.notices ?? []), ...(kept?.notices ?? [])],
  };
}

function failed(error: unknown): ViewerOptions {
  if (!isEpochalError(error)) throw error;
  return { notices: [{ code: error.code, message: error.problem, place: error.place }] };
}

/** Only a page that `epochal view` serves has this. */
const address = document.body.dataset.manifest;
mountViewer(document.body, {
  ...(address && (await served(address).catch(failed))),
  plugins: PAGE_FORMATS,
  afterRead: applyBidsCompanions,
  onChange({ name, hasUnsavedEdits }) {
    document.title = `${hasUnsavedEdits ? "• " : ""}${name} – Epochal`;
  },
}).focus();
