import { type HedContext, type LoadedSchemas, loadSchemas } from "./schemas.js";
import { splitHed, structureFault } from "./syntax.js";
import { faultsOf, type HedFault, type ValidatorDefinitions, type ValidatorIssue } from "./validator.js";
import { Vocabulary } from "./vocabulary.js";

/** Checks strings against schemas and definitions. hed-validator is slow, so each string is checked once. */
export class Checker {
  readonly vocabulary: Vocabulary;
  /** The faults of each of the context's definitions. */
  readonly definitionFaults: readonly HedFault[][];
  readonly #loaded: LoadedSchemas;
  readonly #definitions: ValidatorDefinitions;
  readonly #known = new Map<string, readonly HedFault[]>();

  private constructor(loaded: LoadedSchemas, definitions: readonly string[]) {
    const { validator, schemas } = loaded;
    this.#loaded = loaded;
    this.#definitions = new validator.DefinitionManager();
    this.vocabulary = new Vocabulary(schemas, definitions);
    const define = (group: string): ValidatorIssue[] => {
      const [definition, errors, warnings] = validator.Definition.createDefinition(group, schemas);
      return [...errors, ...warnings, ...(definition ? this.#definitions.addDefinition(definition) : [])];
    };
    this.definitionFaults = definitions.map((text) => {
      const fault = structureFault(text);
      return fault ? [fault] : splitHed(text).flatMap((group) => faultsOf(() => define(group)));
    });
  }

  static async load(context: HedContext): Promise<Checker> {
    return new Checker(await loadSchemas(context), context.hedDefinitions ?? []);
  }

  /** The faults of a complete string. */
  check(hed: string): readonly HedFault[] {
    const { validator, schemas } = this.#loaded;
    const faults =
      this.#known.get(hed) ??
      this.#faults(hed, () => {
        const [, errors, warnings] = validator.parseStandaloneString(hed, schemas, this.#definitions);
        return [...errors, ...warnings];
      });
    this.#known.set(hed, faults);
    return faults;
  }

  /** The faults of a part of a string, which may hold `#` and `{column}`. */
  checkTemplate(template: string): readonly HedFault[] {
    const { validator, schemas } = this.#loaded;
    return this.#faults(template, () => {
      const [parsed, errors, warnings] = validator.parseHedString(template, schemas, false, true, false);
      return [
        ...errors,
        ...warnings,
        ...(parsed ? this.#definitions.validateDefs(parsed, schemas, true) : []),
        ...(parsed ? this.#definitions.validateDefExpands(parsed, schemas, true) : []),
      ];
    });
  }

  #faults(text: string, check: () => ValidatorIssue[]): HedFault[] {
    const fault = structureFault(text);
    return fault ? [fault] : faultsOf(check);
  }
}
