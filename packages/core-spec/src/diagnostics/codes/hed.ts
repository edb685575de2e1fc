import type { NoFacts } from "./no-facts.js";

/** HED. Any other fault that hed-validator finds has `hed-` and then the HED specification's code in kebab case. */
export interface HedCodes {
  /**
   * HED needs the optional package hed-validator, which could not be loaded. The HED strings are kept, but
   * were not checked or searched.
   *
   * Install hed-validator. In a page, name it in the import map.
   */
  "hed-validator-missing": NoFacts;
  /**
   * The annotations name a version of the HED schema that hed-validator does not bring with it.
   *
   * Use one of the versions that the message lists, or install a newer hed-validator.
   */
  "hed-schema-unavailable": { readonly version: string; readonly choices: readonly string[] };
  /**
   * The HED schemas that are named cannot be loaded together.
   *
   * Check the HED version. Schemas that cannot be merged each need a prefix of their own.
   */
  "hed-schema-invalid": { readonly version: string };
  /**
   * Annotations that are put together name different versions of the HED schema.
   *
   * Give them all one version, and validate their HED again.
   */
  "hed-version-conflict": { readonly versions: readonly string[] };
  /**
   * A HED string cannot be parsed.
   *
   * Check its commas, its brackets and any unusual characters.
   */
  "hed-invalid": NoFacts;
  /**
   * A bracket in a HED string has no partner.
   *
   * Add or take out a bracket at the place in the message.
   */
  "hed-parentheses-mismatch": NoFacts;
  /**
   * A tag in a HED string is not in the schema.
   *
   * Check its spelling, and that the HED version is the one that the tag comes from.
   */
  "hed-tag-invalid": NoFacts;
  /**
   * A tag in a HED string is extended in a way that the schema does not allow.
   *
   * Use the tag at its own place in the schema, or extend a tag that allows it.
   */
  "hed-tag-extension-invalid": NoFacts;
  /**
   * An Onset, an Inset or an Offset is used wrongly. For example, an Offset follows no Onset.
   *
   * Give each Inset and Offset an earlier Onset with the same definition, and use one of them at a time.
   */
  "hed-temporal-tag-error": NoFacts;
  /**
   * A HED query names a tag that the schema does not have.
   *
   * Check its spelling and the HED version.
   */
  "unknown-hed-tag": { readonly tag: string };
}
