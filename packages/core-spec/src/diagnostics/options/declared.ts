import type { TaskOptions } from "../tasks.js";

type KeyOf<Options> = Options extends unknown ? keyof Options & string : never;
type ValueOf<Options, Key> = Options extends unknown ? Options[Key & keyof Options] : never;

/**
 * Every key of an options type, but the task options. A key whose type has null is `"nullable"`, and gets its
 * null. Any other is `true`, and null stands for its default, as `None` does in MNE.
 */
export type Keys<Options> = {
  readonly [Key in Exclude<KeyOf<Options>, keyof TaskOptions>]: null extends ValueOf<Options, Key>
    ? "nullable"
    : true;
};

/** An option of MNE's that would change the result, and that this function lacks or names otherwise. */
export interface MneOption<Key extends string = string> {
  /** The values with which MNE does what is done here. They pass, as null does. */
  readonly same?: readonly unknown[];
  /** The option that does its job here. */
  readonly use?: Key;
  /** A sentence on what is done here, or on what to do. */
  readonly note?: string;
}

/**
 * The options of a public function, method or constructor. The compiler holds `keys` against the type, so an
 * option cannot be added to one and not to the other.
 */
export interface Declared<Options> {
  /** The function's name, for messages: `filter`, `Raw.crop`, `new Annotations`. */
  readonly of: string;
  readonly keys: Keys<Options>;
  /** By MNE's name in camelCase. */
  readonly mne?: Readonly<Record<string, MneOption<KeyOf<Options>>>>;
  /** Fields of the value that is being made, which pass without a word so that `{ ...value, data }` does. */
  readonly derived?: readonly string[];
  /** For a helper that a plugin passes its options on to. Other keys are that plugin's own, and give no notice. */
  readonly servesPlugins?: true;
}
