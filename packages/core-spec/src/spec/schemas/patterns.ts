// The forms of strings. They use [0-9] and no lookaround, so that they mean the same in other languages.
import { LIMITS } from "../../limits.js";
import { SPEC_VERSION } from "../values/version.js";

const POSITIVE = `[1-9][0-9]{0,${LIMITS.fractionDigits - 1}}`;
const DAY = "[0-9]{4}-(0[1-9]|1[0-2])-(0[1-9]|[12][0-9]|3[01])";

export const SPEC_MAJOR = SPEC_VERSION.split(".")[0];

export const PATTERNS = {
  time: `^(0|-?${POSITIVE})(/${POSITIVE})?$`,
  duration: `^(0|${POSITIVE})(/${POSITIVE})?$`,
  rate: `^${POSITIVE}(/${POSITIVE})?$`,
  date: `^${DAY}T([01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9](\\.[0-9]{1,9})?(Z|\\+00:00)$`,
  version: `^${SPEC_MAJOR}\\.(0|[1-9][0-9]{0,8})$`,
};
