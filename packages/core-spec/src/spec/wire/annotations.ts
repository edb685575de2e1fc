import { Annotation } from "../annotations/annotation.js";
import { Annotations } from "../annotations/annotations.js";
import type { AnnotationsHeaderInit } from "../annotations/header.js";
import { ANNOTATION_FIELDS, ANNOTATIONS_FIELDS } from "../generated/fields.js";
import type { AnnotationJson, AnnotationsJson } from "../generated/wire-types.js";
import { validateAnnotations } from "../validation/annotations.js";
import { takeValidateOptions, throwFirstError, type ValidateOptions } from "../validation/issues.js";
import { unknownFieldsOf } from "./unknown-fields.js";

export function buildAnnotation(item: AnnotationJson): Annotation {
  const { onset, duration, description, ch_names: chNames, extras, hed, id, locked } = item;
  const unknownFields = unknownFieldsOf(item, ANNOTATION_FIELDS);
  return new Annotation({ onset, duration, description, chNames, extras, hed, id, locked, unknownFields });
}

export function buildHeader(document: AnnotationsJson): AnnotationsHeaderInit {
  return {
    spec: document.spec,
    origTime: document.orig_time,
    offset: document.offset,
    hedVersion: document.hed_version,
    hedDefinitions: document.hed_definitions,
    unknownFields: unknownFieldsOf(document, ANNOTATIONS_FIELDS),
  };
}

export function buildAnnotations(document: AnnotationsJson): Annotations {
  return new Annotations({ ...buildHeader(document), items: document.items.map(buildAnnotation) });
}

/** Annotations from their wire form, as `JSON.parse` gives it. An invalid document throws its first error. */
export function annotationsFromJson(document: unknown, options: ValidateOptions = {}): Annotations {
  options = takeValidateOptions(options, "annotationsFromJson");
  throwFirstError(validateAnnotations(document, options));
  return buildAnnotations(document as AnnotationsJson);
}
