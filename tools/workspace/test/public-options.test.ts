// Walks every public function, constructor and method, as the compiler sees them.
import { bytesSource, jsonFormat, KIND_NAMES, memoryOutput } from "@epochal/core-spec";
import { plotEvents } from "@epochal/viz";
import { collectNotices } from "test-support";
import { expect, test } from "vitest";
import { samplesOf } from "../../../packages/core-spec/src/kit/testing/samples.js";
import { optionsParameters } from "../public-options.js";

/** Data that a function works on, and no options. */
const DATA =
  /\b(Input|Output|Averaged|(Given)?Source|Result|ByteSource|ByteSink|NdArray|ArrayLayout|Place|ErrorDetails|Notice|Remedy|Declared|FormatPlugin|Montage|Clocks|Fiducials|WireFields|Channel|HedDocument|Picks|TrialSelector|Reviewable|\w+Definition)\b/;
/** Their methods are written by the caller, or are those of the classes that extend them. */
const NO_INSTANCE = /Container$|Definition$|^(FormatPlugin|Signals|Viewer)$/;
/** They take what was thrown, or the options of a plugin, which only that plugin knows, or they sift those of another call. */
const NO_OPTIONS = ["hasCode", "withInput", "writeAtomically", "triggerOptionsIn"];
/** A record that a caller never shares between calls. It has no handler, or refuses what it does not know. */
const RECORDS = ["Annotations.append", "setScreen"];
/** A plugin passes its options on to these, so a key that they do not know is the plugin's own. */
const FOR_PLUGINS =
  /^((read|decode)Text|(read|stream|write)Content|preloadSource|findCompanion|uniqueNames|wholeFrames|withValidBirthday|checkSamples|report(Losses|FractionalTriggers))$/;
const TASK_KEYS = ["onNotice", "onProgress", "signal"];

const values = Object.keys(KIND_NAMES).map((type) => samplesOf(type)[0][1]);
const byClass = Object.fromEntries(values.map((value) => [value.constructor.name, value]));
const INSTANCES = {
  ...byClass,
  Info: byClass.Raw.info,
  Table: byClass.Annotations.toTable(),
  Trials: byClass.Epochs.trials,
  DataSource: byClass.Raw.source,
  Figure: await plotEvents(byClass.Annotations),
};

const parameters = optionsParameters().filter(
  ({ entry, name, type }) =>
    !DATA.test(type) &&
    !NO_INSTANCE.test(name) &&
    !NO_OPTIONS.includes(name) &&
    !entry.endsWith("/diagnostics"),
);

const file = bytesSource(new TextEncoder().encode(JSON.stringify(byClass.Annotations)));
/** Options are checked before all else, so other arguments can be missing, unless a file decides what they are. */
const ARGUMENTS = {
  readValues: (options) => [file, { ...options, plugins: [jsonFormat] }],
  validateFile: (options) => [file, { ...options, plugins: [jsonFormat] }],
  writeValues: (options) => [
    memoryOutput("a.json"),
    byClass.Annotations,
    { ...options, plugins: [jsonFormat] },
  ],
  "brainVisionFormat.read": (options) => [file, options],
  "bidsGazeFormat.read": (options) => [file, options],
};

function titleOf({ name, kind, method }) {
  return kind === "constructor" ? `new ${name}` : method ? `${name}.${method}` : name;
}

async function call(parameter, options) {
  const { entry, name, kind, method, position } = parameter;
  const exported = (await import(entry))[name];
  const args = ARGUMENTS[titleOf(parameter)]?.(options) ?? [...Array(position), options];
  if (kind === "constructor") return new exported(...args);
  const result = method
    ? (kind === "static" ? exported : INSTANCES[name])[method](...args)
    : exported(...args);
  return result?.[Symbol.asyncIterator] ? result.next() : result;
}

function outcome(parameter, options) {
  return call(parameter, options).then(
    () => "accepted",
    (error) => error.facts?.meant ?? error.message,
  );
}

test("the walk finds functions, constructors and methods in every kind of package", () => {
  expect(parameters.map(titleOf)).toEqual(
    expect.arrayContaining([
      "filter",
      "tfrMorlet",
      "readRawFif",
      "plotTfr",
      "new Annotations",
      "Raw.getData",
      "Figure.toPng",
    ]),
  );
});

const named = (list) =>
  list.map((one) => [`${titleOf(one)} of ${one.entry}, argument ${one.position + 1},`, one]);

test.each(named(parameters))(
  "%s refuses each misspelt option, and names the right one",
  async (_, parameter) => {
    const keys = [...new Set([...parameter.keys, ...TASK_KEYS])].filter((key) => key.length > 1);
    for (const misspell of [(key) => key.toUpperCase(), (key) => `${key}_`, (key) => key[0] + key]) {
      expect(await Promise.all(keys.map((key) => outcome(parameter, { [misspell(key)]: 1 })))).toEqual(keys);
    }
  },
);

test.each(named(parameters.filter((one) => !RECORDS.includes(titleOf(one)))))(
  "%s gives one notice for a key of another call, unless it is a plugin's, and none for the task options",
  async (_, parameter) => {
    const { notices, onNotice } = collectNotices();
    const task = { onNotice, onProgress() {}, signal: new AbortController().signal };
    await outcome(parameter, { ...task, subjectOfTheStudy: 1 });
    const ignored = notices.filter(({ code }) => code === "option-ignored");
    const expected = FOR_PLUGINS.test(parameter.name) ? [] : ["subjectOfTheStudy"];
    expect(ignored.map(({ facts }) => facts.option)).toEqual(expected);
  },
);
