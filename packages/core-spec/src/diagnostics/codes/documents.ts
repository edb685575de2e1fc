import type { NoFacts } from "./no-facts.js";

/** The issues of a document. Each is also the error of a reader or a constructor that meets that fault. */
export interface DocumentCodes {
  /**
   * A field that the specification requires is not there.
   *
   * Add the field that the message names.
   */
  "missing-field": NoFacts;
  /**
   * A field is not in the specification. It is kept, but has no meaning.
   *
   * Check its spelling. Data of your own belong in extras.
   */
  "unknown-field": NoFacts;
  /**
   * A JSON object states the same field twice.
   *
   * Keep one of the two.
   */
  "duplicate-field": NoFacts;
  /**
   * A value is of the wrong type, such as a number where text is needed.
   *
   * Write the value in the form that the message gives.
   */
  "wrong-type": NoFacts;
  /**
   * A value is of the right type, but is not one of those allowed.
   *
   * Use a value that the message allows.
   */
  "bad-value": NoFacts;
  /**
   * A list has too many or too few entries, or a count does not agree with what it counts.
   *
   * Make the length what the message says.
   */
  "wrong-length": NoFacts;
  /**
   * The axes of the data are not those of this kind of value, or are in another order.
   *
   * Use the axes that the message lists, in that order.
   */
  "bad-axes": NoFacts;
  /**
   * The version of the specification is not written as a version, or is older than the type of the document.
   *
   * Write it as in the message's example.
   */
  "bad-version": NoFacts;
  /**
   * The file follows a version of the specification that this release of Epochal cannot read.
   *
   * Use a release of Epochal that knows that version. Most often that is a newer one.
   */
  "unsupported-version": NoFacts;
  /**
   * A time or a rate is not a finite number or a fraction.
   *
   * Write a whole number or a fraction, such as "3" or "1/512".
   */
  "bad-rational": NoFacts;
  /**
   * A fraction in a document is not in its lowest terms, so equal times would not be equal text.
   *
   * Reduce the fraction: write "1/2" for "2/4".
   */
  "not-lowest-terms": NoFacts;
  /**
   * A sampling rate is zero or negative.
   *
   * Give the rate in hertz, above 0.
   */
  "bad-rate": NoFacts;
  /**
   * A date is not in a form that can be read, or is not in the calendar.
   *
   * Write it as in "2002-12-03T19:01:10.720100Z".
   */
  "bad-date": NoFacts;
  /**
   * An annotation has a duration below zero. As a notice, the message says what was used in its place.
   *
   * Write 0 for an instant. Check that the value is a duration and that the start and the end are not
   * swapped.
   */
  "negative-duration": NoFacts;
  /**
   * Two annotations have the same id.
   *
   * Give one of them another id, or none.
   */
  "duplicate-id": { readonly id: string };
  /**
   * An annotation refers to an id that no annotation has.
   *
   * Add the annotation that is meant, or take the reference out.
   */
  "dangling-ref": NoFacts;
  /**
   * A document has so many issues that the rest are not listed.
   *
   * Mend those that are listed, and validate again. Many often have one cause.
   */
  "too-many-issues": NoFacts;
}
