import { PATTERNS } from "./patterns.js";
import type { Schema } from "./schema.js";

export const rational: Schema = {
  title: "Rational",
  description: "An exact fraction in lowest terms. A whole number has no denominator.",
  type: "string",
  pattern: PATTERNS.time,
  examples: ["1/512", "3", "-1/5"],
};

export const duration: Schema = {
  title: "Duration",
  description: "Seconds, as an exact fraction in lowest terms that is not negative.",
  type: "string",
  pattern: PATTERNS.duration,
  examples: ["0", "1/4"],
};

export const rate: Schema = {
  title: "Rate",
  description: "Samples per second, as an exact fraction in lowest terms that is above zero.",
  type: "string",
  pattern: PATTERNS.rate,
  examples: ["512", "1000/3"],
};

export const date: Schema = {
  title: "Date",
  description:
    "An instant in UTC in the years 1 to 9999, with 0 to 9 decimals and no leap second. It ends in `Z` or `+00:00`.",
  type: "string",
  pattern: PATTERNS.date,
  examples: ["2002-12-03T19:01:10.720100Z", "2002-12-03T19:01:10+00:00"],
};
