import {
  type Annotation,
  type ComponentChoice,
  Decisions,
  type Epochs,
  type ICA,
  type NoticeOptions,
  type Raw,
  type RejectedEpoch,
} from "@epochal/core-spec";
import { type Choices, keyOf } from "./choices.js";
import type { AnnotationEditor } from "./editor.js";
import { remembered } from "./remembered.js";

/** A decomposition under review. */
export interface Decomposition {
  readonly ica: ICA;
  readonly fingerprint: string;
  /** Its path, from where the decisions are saved. */
  readonly file: string | null;
}

const SPAN_LISTS = ["added", "removed", "accepted"] as const;
type SpanLists = Pick<Decisions, (typeof SPAN_LISTS)[number]>;

function without(items: readonly Annotation[], others: readonly Annotation[]): Annotation[] {
  const keys = new Set(others.map(keyOf));
  return items.filter((item) => !keys.has(keyOf(item)));
}

/** What has been decided about one recording. Each decision is a step in the editor's history. */
export class Review {
  /** As it was opened. For a file of epochs, those end to end. */
  readonly raw: Raw;
  readonly editor: AnnotationEditor;
  readonly epochs: Epochs | null;
  /** The event of each epoch. */
  readonly epochNames: readonly RejectedEpoch[];
  decomposition: Decomposition | null = null;
  /** The decisions that were taken up, less the spans that the editor holds. The rest are saved again as they came. */
  earlier: Decisions | null = null;

  constructor(raw: Raw, editor: AnnotationEditor, epochs: Epochs | null) {
    this.raw = raw;
    this.editor = editor;
    this.epochs = epochs;
    this.epochNames = epochs ? Decisions.epochsOf(epochs.events) : [];
  }

  readonly #bads = remembered((channels: Choices["channels"]) =>
    this.raw.chNames.filter((name) => channels.get(name) ?? this.raw.info.bads.includes(name)),
  );

  /** The same list until a channel is decided on. */
  get bads(): readonly string[] {
    return this.#bads(this.editor.choices.channels);
  }

  setBad(name: string, isBad: boolean): void {
    this.editor.decide({ channels: new Map(this.editor.choices.channels).set(name, isBad) });
  }

  /** For each rejected epoch, its positions among those on show. */
  readonly #found = remembered((rejectedEpochs: Choices["epochs"]): number[][] => {
    const { epochs, earlier, epochNames } = this;
    return rejectedEpochs.map((rejected) => {
      const own = [...epochNames.keys()].filter(
        (i) => epochNames[i].sample === rejected.sample && epochNames[i].label === rejected.label,
      );
      if (own.length > 0 || !earlier || !epochs) return own;
      return earlier.with({ rejectedEpochs: [rejected] }).findEpochs(epochs.events, epochs.annotations)[0];
    });
  });

  readonly #rejected = remembered((found: number[][]) => new Set(found.flat()));

  /** The positions of the rejected epochs. */
  get rejected(): ReadonlySet<number> {
    return this.#rejected(this.#found(this.editor.choices.epochs));
  }

  setRejected(position: number, isRejected: boolean): void {
    const { epochs } = this.editor.choices;
    const others = epochs.filter((_, i) => !this.#found(epochs)[i].includes(position));
    this.editor.decide({ epochs: isRejected ? [...others, this.epochNames[position]] : others });
  }

  readonly #components = remembered(
    (chosen: ComponentChoice | null, shown: Decomposition | null): ComponentChoice | null => {
      if (!shown) return chosen;
      const { ica, fingerprint: decomposition, file } = shown;
      if (chosen?.decomposition === decomposition) return { ...chosen, file: file ?? chosen.file };
      return { decomposition, file, exclude: ica.exclude, reviewed: [] };
    },
  );

  /** The choice among the components on show, which starts as the decomposition's own. */
  get components(): ComponentChoice | null {
    return this.#components(this.editor.choices.components, this.decomposition);
  }

  isExcluded(component: number): boolean {
    return this.components?.exclude.includes(component) === true;
  }

  setExcluded(component: number, isExcluded: boolean): void {
    const { components } = this;
    if (!components) return;
    const others = components.exclude.filter((index) => index !== component);
    const exclude = isExcluded ? [...others, component] : others;
    this.editor.decide({
      components: { ...components, exclude, reviewed: [...components.reviewed, component] },
    });
  }

  /** Takes up decisions that have been fitted to the data, in place of the present ones, as one step. */
  takeUp(decisions: Decisions, hasSpans: boolean, { onNotice }: NoticeOptions): void {
    const { raw, editor } = this;
    const { badChannels, goodChannels, rejectedEpochs: epochs, components, accepted } = decisions;
    const revised = hasSpans ? decisions.revise(raw.annotations, { onNotice }) : raw.annotations;
    const channels = new Map(
      [...badChannels, ...goodChannels].map((name) => [name, badChannels.includes(name)]),
    );
    const choices = { channels, epochs, components, accepted: new Set(accepted.map(keyOf)) };
    if (revised === raw.annotations && !editor.canUndo) editor.decide(choices);
    else
      editor.load(
        raw.setAnnotations(revised, { onMissing: "keep", onNotice }).annotations,
        "replace",
        { onNotice() {} },
        choices,
      );
    const held = revised === raw.annotations ? null : this.#spans(decisions);
    this.earlier = decisions.with(
      Object.fromEntries(SPAN_LISTS.map((list) => [list, without(decisions[list], held?.[list] ?? [])])),
    );
  }

  #spans(decisions: Decisions): SpanLists {
    const now = this.editor.toAnnotations();
    const { added, removed } = decisions.withChanges(this.raw.annotations, now);
    const { accepted: keys } = this.editor.choices;
    const accepted = now.items.filter((item) => Decisions.isProposal(item) && keys.has(keyOf(item)));
    return { added: without(added, accepted), removed, accepted };
  }

  /** All decisions as they are now. `earlier` stands in where none were taken up, and says which recording it is. */
  toDecisions(earlier: Decisions): Decisions {
    const { channels, epochs } = this.editor.choices;
    const namesOf = (isBad: boolean): string[] =>
      [...channels.keys()].filter((name) => channels.get(name) === isBad);
    const { added, removed, accepted } = this.#spans(earlier);
    const settled = [...added, ...removed, ...accepted];
    return earlier.with({
      badChannels: namesOf(true),
      goodChannels: namesOf(false),
      added: [...added, ...without(earlier.added, settled)],
      removed: [...removed, ...without(earlier.removed, settled)],
      accepted: [...accepted, ...without(earlier.accepted, settled)],
      rejectedEpochs: epochs,
      components: this.components,
    });
  }
}
