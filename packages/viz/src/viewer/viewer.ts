import {
  Annotations,
  type ByteSource,
  type Decisions,
  EpochalError,
  type Epochs,
  expectValue,
  type FormatPlugin,
  type ICA,
  type Input,
  isValue,
  KIND_NAMES,
  type Notice,
  openInput,
  type Raw,
  type TaskOptions,
} from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { counted, quote } from "@epochal/core-spec/plugin";
import { ask, button, make } from "./controls/dom.js";
import { Messages } from "./controls/messages.js";
import { STYLE } from "./controls/style.js";
import { holdNotices } from "./files/held-notices.js";
import { describeFormats, type Opened, type OpenOptions, openFiles, openSource } from "./files/open.js";
import { noteComponents, takeDecisions, takeIca } from "./files/take.js";
import { Workspace } from "./model/workspace.js";
import { makeScreen, type Screen } from "./screen.js";

/** What to show, and in which formats to open and save. */
export interface ViewerOptions {
  /** A recording to show at once. Without one, the viewer asks for files. */
  readonly raw?: Raw;
  /** Epochs to show at once. With `raw`, only their events, times and baseline count: they are cut from it again. */
  readonly epochs?: Epochs;
  /** A decomposition of `raw` or `epochs`, and the path of its file from the folder of the decisions. */
  readonly ica?: ICA;
  readonly icaFile?: string;
  /** The decisions so far about `raw` or `epochs`, as their `fitTo` gives them. */
  readonly decisions?: Decisions;
  /** Keeps the decisions about `raw` or `epochs`, and gives the name of the place. Without it, Save downloads them. */
  readonly onSave?: (decisions: Decisions) => Promise<string>;
  /** The name of `raw` or `epochs`, for the status bar and for saved files. The default is `recording`. */
  readonly name?: string;
  /** Shown with `raw`: those of reading it. */
  readonly notices?: readonly Notice[];
  /** The formats that files are opened and annotations saved in, those of recordings first. The default is none. */
  readonly plugins?: readonly FormatPlugin[];
  /** Applied to each recording that is read from a file. `applyBidsCompanions` fits here. */
  readonly afterRead?: (raw: Raw, source: ByteSource, options: TaskOptions) => Promise<Raw>;
  /** Called after a recording is shown, and after each edit and each save. */
  readonly onChange?: (viewer: Viewer) => void;
}

const MOUNT_VIEWER: Declared<ViewerOptions> = {
  of: "mountViewer",
  keys: {
    raw: true,
    epochs: true,
    ica: true,
    icaFile: true,
    decisions: true,
    onSave: true,
    name: true,
    notices: true,
    plugins: true,
    afterRead: true,
    onChange: true,
  },
};

/** A viewer in a page. */
export interface Viewer {
  /** The name of the recording on show, or null. */
  readonly name: string | null;
  /** The annotations as they are now. Their time zero is the recording's first sample. */
  readonly annotations: Annotations;
  readonly hasUnsavedEdits: boolean;
  /**
   * Opens a recording or epochs, or annotations, a decomposition or decisions for those on show. It takes one input, or
   * files that belong together. It asks before edits are lost. A failure is shown in the viewer, and the result is then false.
   */
  open(input: Input | readonly File[]): Promise<boolean>;
  /** Gives it the keyboard. */
  focus(): void;
  /** Takes the viewer out of the page, without asking. */
  destroy(): void;
}

/** Puts a viewer into an element, which it fills. Only the part of a recording that is on show is read. */
export function mountViewer(parent: HTMLElement, options: ViewerOptions = {}): Viewer {
  options = takeOptions(options, MOUNT_VIEWER);
  const { plugins = [], afterRead } = options;
  const host = make("div");
  const root = host.attachShadow({ mode: "open" });
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(STYLE);
  root.adoptedStyleSheets = [sheet];

  const messages = new Messages();
  const chooser = make("input", { type: "file", multiple: true, hidden: true });
  const chooseFiles = (): void => chooser.click();
  const progress = make("progress", { hidden: true, ariaLabel: "Opening" });
  const welcome = make(
    "div",
    { className: "welcome" },
    make("h1", {}, "Drop a recording here"),
    make(
      "p",
      {},
      "Drop all of its files together: the parts of a split file, a header with its data, BIDS tables.",
    ),
    make("p", {}, "Epochs open too. A decomposition and saved decisions may come along."),
    button("Choose files…", chooseFiles, { className: "primary" }),
    make("p", {}, "The files stay on this machine."),
    make(
      "ul",
      { className: "formats", ariaLabel: "Formats" },
      ...describeFormats(plugins).map((text) => make("li", {}, text)),
    ),
  );
  root.append(progress, welcome, messages.element, chooser);
  let screen: Screen | undefined;
  let reading: AbortController | undefined;

  function show(data: Raw | Epochs, name: string, { epochs, onSave: keep }: ViewerOptions = {}): Screen {
    if (data.shape.includes(0) || epochs?.length === 0)
      throw new EpochalError("empty-file", "The recording has no samples to show.", { file: name });
    const onChange = (): void => options.onChange?.(viewer);
    const workspace = new Workspace(data, name, { epochs, onNotice: messages.onceEach() });
    const next = makeScreen(workspace, { root, plugins, messages, keep, chooseFiles, onChange });
    screen?.close();
    screen = next;
    welcome.remove();
    messages.element.before(next.element);
    if (data.source.complex)
      messages.onNotice({ code: "real-part", message: "The samples are complex. Their real part is shown." });
    return next;
  }

  function showGiven(
    data: Raw | Epochs,
    { name = "recording", decisions, ica, icaFile }: ViewerOptions,
  ): void {
    const { workspace, act } = show(data, name, options);
    if (decisions) takeDecisions(workspace, expectValue(decisions, "decisions"), messages);
    workspace.editor.forgetHistory();
    if (!ica) noteComponents(workspace, messages);
    else
      takeIca(workspace, expectValue(ica, "ica"), icaFile ?? null, messages).then(
        () => act(),
        messages.onError,
      );
  }

  async function take({ name, value }: Opened): Promise<boolean> {
    if (isValue(value, "raw", "epochs")) {
      const question = `The edits to ${quote(viewer.name)} are not saved.`;
      if (viewer.hasUnsavedEdits && !(await ask(root, "Unsaved edits", question, ["Discard and open"])))
        return false;
      messages.clear();
      show(value, name);
      return true;
    }
    if (!screen)
      throw new EpochalError(
        "wrong-kind",
        `This holds ${KIND_NAMES[value.type]}. Open the recording first.`,
        {
          file: name,
        },
      );
    const { workspace, act, say } = screen;
    if (value.type !== "annotations") {
      if (value.type === "ica") await takeIca(workspace, value, name, messages);
      else {
        takeDecisions(
          workspace,
          await value.fitTo(workspace.data, { onNotice: messages.onNotice }),
          messages,
        );
        noteComponents(workspace, messages);
      }
      act();
      say(`Loaded ${name}, which holds ${value}.`);
      return true;
    }
    if (workspace.data.type === "epochs")
      throw new EpochalError("wrong-kind", "Annotations go with a recording, not with epochs.", {
        file: name,
      });
    const [given, present] = [counted(value.length, "annotation"), workspace.editor.entries.length];
    const question = `${quote(name)} holds ${given}. Add them to the present ${present}, or replace those?`;
    const answer =
      present === 0 ? "Replace" : await ask(root, "Load annotations", question, ["Add", "Replace"]);
    if (!answer) return false;
    const loaded = workspace.editor.load(value, answer === "Add" ? "add" : "replace", messages);
    act(() => workspace.goTo(null));
    say(`Loaded ${counted(loaded, "annotation")} from ${name}.`);
    return true;
  }

  async function open(input: Input | readonly File[]): Promise<boolean> {
    reading?.abort();
    reading = new AbortController();
    const { signal } = reading;
    const notices = holdNotices();
    const task: OpenOptions = {
      plugins,
      afterRead,
      signal,
      onNotice: notices.onNotice,
      onProgress: ({ done, total }) => Object.assign(progress, { max: total, value: done }),
    };
    progress.removeAttribute("value");
    [progress.hidden, welcome.hidden] = [false, true];
    try {
      const [main, ...others] = Array.isArray(input)
        ? await openFiles(input, task)
        : [await openSource(await openInput(input as Input), task)];
      progress.hidden ||= !signal.aborted;
      if (signal.aborted || !(await take(main))) return false;
      notices.release(messages.onceEach());
      for (const other of others) await take(other);
      screen?.focus();
      return true;
    } catch (error) {
      if (!signal.aborted) messages.onError(error);
      return false;
    } finally {
      if (!signal.aborted) [progress.hidden, welcome.hidden] = [true, false];
    }
  }

  chooser.onchange = () => {
    const files = [...(chooser.files ?? [])];
    chooser.value = "";
    if (files.length > 0) void open(files);
  };
  host.ondragover = (event) => {
    if (event.dataTransfer?.types.includes("Files")) event.preventDefault();
  };
  host.ondrop = (event) => {
    const { files, items } = event.dataTransfer ?? new DataTransfer();
    if (files.length === 0) return;
    event.preventDefault();
    if (![...items].some((item) => item.webkitGetAsEntry()?.isDirectory)) void open([...files]);
    else
      messages.onError(
        new EpochalError("not-a-file", "That is a folder. Drop the recording's files themselves."),
      );
  };
  const askBeforeLeaving = (event: BeforeUnloadEvent): void => {
    // A field that is being typed in takes effect first.
    if (root.activeElement instanceof HTMLInputElement) root.activeElement.blur();
    if (viewer.hasUnsavedEdits) event.preventDefault();
  };

  const viewer: Viewer = {
    get name() {
      return screen?.workspace.name ?? null;
    },
    get annotations() {
      return screen?.workspace.editor.toAnnotations() ?? new Annotations();
    },
    get hasUnsavedEdits() {
      return screen?.workspace.editor.hasUnsavedEdits ?? false;
    },
    open,
    focus: () => screen?.focus(),
    destroy() {
      reading?.abort();
      screen?.close();
      removeEventListener("beforeunload", askBeforeLeaving);
      host.remove();
    },
  };
  if (options.raw) showGiven(expectValue(options.raw, "raw"), options);
  else if (options.epochs) showGiven(expectValue(options.epochs, "epochs"), options);
  for (const notice of options.notices ?? []) messages.onNotice(notice);
  addEventListener("beforeunload", askBeforeLeaving);
  parent.append(host);
  return viewer;
}
