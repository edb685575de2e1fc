import { CHANNEL_TYPES, EpochalError, type NoticeOptions } from "@epochal/core-spec";
import { type Declared, type Taken, takeOptions } from "@epochal/core-spec/diagnostics";
import { quote } from "@epochal/core-spec/plugin";

/** The options that may hold a value for each channel type. */
const BY_TYPE = ["scalings", "units", "spacing", "vlim", "ylim", "mapVlim"];

function checkTypes(
  values: object,
  field: string,
  of: string,
  onNotice: Required<NoticeOptions>["onNotice"],
): void {
  for (const option of Object.keys(values)) {
    const meant = CHANNEL_TYPES.find((type) => type === option.toLowerCase());
    if (meant === option) continue;
    const problem = `${quote(option)} is no channel type`;
    if (meant)
      throw new EpochalError("bad-argument", `${problem}. Did you mean ${quote(meant)}?`, {
        field,
        facts: { option, meant },
      });
    onNotice({
      code: "option-ignored",
      message: `${problem}, and was ignored.`,
      facts: { option, of },
      place: { field },
    });
  }
}

/** `takeOptions`, and then a check of the channel types in options such as `scalings: { eeg: 1e3 }`. As in MNE, the title `auto` is the default. */
export function takeFigureOptions<Options extends object>(
  given: Options,
  declared: Declared<NoInfer<Options>>,
  outer?: NoticeOptions,
): Taken<Options> {
  const options = takeOptions(given, declared, outer);
  for (const [field, values] of Object.entries(options)) {
    if (!BY_TYPE.includes(field) || !Object.hasOwn(declared.keys, field)) continue;
    if (typeof values === "object" && values !== null && !("length" in values))
      checkTypes(values, field, declared.of, options.onNotice);
  }
  return "title" in options && options.title === "auto"
    ? Object.assign(options, { title: undefined })
    : options;
}
