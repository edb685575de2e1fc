import { unlessInvalid } from "../../diagnostics/errors.js";
import type { NoticeOptions } from "../../diagnostics/notices.js";
import type { Declared } from "../../diagnostics/options/declared.js";
import { takeOptions } from "../../diagnostics/options/take.js";
import { quote } from "../../diagnostics/phrases.js";
import type { Info } from "../../spec/info/info.js";
import { toDate } from "../../spec/time/dates.js";

const WITH_VALID_BIRTHDAY: Declared<NoticeOptions> = {
  of: "withValidBirthday",
  keys: {},
  servesPlugins: true,
};

/** For a writer: the info without a birthday that is no date of the years 1 to 9999, on which MNE would fail. */
export function withValidBirthday(info: Info, options: NoticeOptions): Info {
  const { onNotice } = takeOptions(options, WITH_VALID_BIRTHDAY);
  const { birthday, ...rest } = info.subject ?? {};
  if (birthday === undefined) return info;
  const day = birthday.trim().slice(0, "1980-05-17".length);
  if (unlessInvalid(() => toDate(day)))
    return day === birthday ? info : info.with({ subject: { ...rest, birthday: day } });
  onNotice({
    code: "date-ignored",
    message: `The birthday ${quote(birthday)} is no date, and was left out.`,
  });
  return info.with({ subject: rest });
}
