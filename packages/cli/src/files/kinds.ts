export { CONTAINER_TYPES, KIND_NAMES, SERIES_TYPES, TFR_TYPES } from "@epochal/core-spec";
