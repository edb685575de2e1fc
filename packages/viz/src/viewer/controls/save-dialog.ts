import { isEpochalError, type Notice } from "@epochal/core-spec";
import { counted } from "@epochal/core-spec/plugin";
import { inPageTerms } from "../../page/wording.js";
import { encodeFiles, type SaveFormat, suggestedStem } from "../files/save.js";
import { button, labelled, make, openDialog } from "./dom.js";
import type { Messages } from "./messages.js";
import type { Desk } from "./panel.js";

/** A browser may still be fetching a download's URL long after the click, while it asks where to save. */
const URL_MILLISECONDS = 600_000;

export function download(name: string, bytes: Uint8Array<ArrayBuffer>): void {
  const href = URL.createObjectURL(new Blob([bytes], { type: "application/octet-stream" }));
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), URL_MILLISECONDS);
}

export function problemOf(error: unknown): string {
  return isEpochalError(error) ? inPageTerms(error) : String(error);
}

/** The result opens the dialog, which remembers its format and name. `isEnough` tells whether no other edit awaits saving. */
export function saveDialog(
  parent: ParentNode,
  formats: readonly SaveFormat[],
  { workspace, act, say }: Desk,
  messages: Messages,
  isEnough: () => boolean,
): () => void {
  const { editor } = workspace;
  const choices = formats.map(({ title, extension }) => make("option", { value: extension }, title));
  const format = make("select", {}, ...choices);
  const name = make("input", { required: true, spellcheck: false });
  name.value = suggestedStem(workspace.name) + format.value;
  format.onchange = () => {
    const old = formats.find(({ extension }) => name.value.toLowerCase().endsWith(extension));
    name.value = name.value.slice(0, name.value.length - (old?.extension.length ?? 0)) + format.value;
  };

  async function save(): Promise<void> {
    const { revision, entries } = editor;
    const notices: Notice[] = [];
    const files = await encodeFiles(editor.toAnnotations(), formats[format.selectedIndex], {
      name: name.value,
      recording: workspace.name,
      onNotice: (notice) => notices.push(notice),
    });
    for (const [file, bytes] of files) download(file, bytes);
    const names = [...files.keys()];
    for (const notice of notices) messages.onNotice({ ...notice, place: { file: names[0] } });
    if (isEnough()) act(() => editor.markSaved(revision));
    say(`Saved ${counted(entries.length, "annotation")} as ${names.join(" and ")}.`);
  }

  return () => {
    if (formats.length === 0) return say("The viewer was given no format that writes annotations.");
    const failure = make("p", { className: "error", role: "alert" });
    const submit = make("button", { className: "primary", autofocus: true }, "Download");
    const form = make(
      "form",
      { className: "form" },
      labelled("Format", format),
      labelled("File name", name),
      make("p", {}, "This downloads all annotations, and no other decision. The recording stays as it is."),
      failure,
      make(
        "footer",
        {},
        button("Cancel", () => dialog.close()),
        submit,
      ),
    );
    form.onsubmit = async (event) => {
      event.preventDefault();
      submit.disabled = true;
      try {
        await save();
        dialog.close();
      } catch (error) {
        failure.textContent = problemOf(error);
      }
      submit.disabled = false;
    };
    const dialog = openDialog(parent, "Export annotations", form);
  };
}
