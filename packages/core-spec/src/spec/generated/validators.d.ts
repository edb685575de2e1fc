// Generated from packages/core-spec/src/spec/schemas by "npm run generate". Do not edit.
import type { SchemaValidator } from "../validation/schema-issues.js";

export const annotations: SchemaValidator;
export const events: SchemaValidator;
export const ica: SchemaValidator;
export const comparison: SchemaValidator;
export const decisions: SchemaValidator;
export const table: SchemaValidator;
export const info: SchemaValidator;
export const raw: SchemaValidator;
export const epochs: SchemaValidator;
export const evoked: SchemaValidator;
export const rawTfr: SchemaValidator;
export const epochsTfr: SchemaValidator;
export const averageTfr: SchemaValidator;
export const spectrum: SchemaValidator;
export const fixationExtras: SchemaValidator;
export const saccadeExtras: SchemaValidator;
export const pursuitExtras: SchemaValidator;
export const oscillationExtras: SchemaValidator;
export const blinkExtras: SchemaValidator;
export const eyeExtras: Readonly<Record<string, SchemaValidator>>;
