import { EVENT_FIELDS, EVENTS_FIELDS } from "../generated/fields.js";
import { events as eventsSchema } from "../generated/validators.js";
import { checkAnnotation } from "./annotations.js";
import {
  type Check,
  checkFieldNames,
  checkFraction,
  documentCheck,
  eachObject,
  isObject,
} from "./document.js";

export const checkEvents: Check = /* @__PURE__ */ documentCheck(
  eventsSchema,
  EVENTS_FIELDS,
  (document, path, context) => {
    checkFraction(document.sfreq, path, "sfreq", context);
    eachObject(document.items, `${path}/items`, context, (event, at) => {
      checkFieldNames(event, EVENT_FIELDS, at, context);
      if (isObject(event.annotation)) checkAnnotation(event.annotation, `${at}/annotation`, context);
    });
  },
);
