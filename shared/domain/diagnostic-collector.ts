import type { DiagnosticCode } from "./diagnostics/catalogue/index.ts";
import {
  createDiagnostic,
  type Diagnostic,
  type DiagnosticArguments,
  type DiagnosticSubject,
  isError,
} from "./diagnostics/diagnostic.ts";
import { formatPath, type Path } from "./diagnostics/location.ts";
import { buildNameHint } from "./diagnostics/name-hint.ts";
import { InputError, type InputErrorDetails } from "./errors.ts";
import { INPUT_LIMITS } from "./input-limits.ts";

/** Collects the diagnostics of one file, so that all of them are reported at once. */
export class DiagnosticCollector {
  readonly errors: Diagnostic[] = [];
  /** All diagnostics other than errors. */
  readonly warnings: Diagnostic[] = [];
  /** The formatted paths of values that do not match their schema. Further errors at or below them are suppressed. */
  readonly invalidPaths = new Set<string>();
  readonly root: PathReporter = new PathReporter(this);
  readonly #errorKeys = new Set<string>();
  readonly #details: InputErrorDetails;

  constructor(details: InputErrorDetails = {}) {
    this.#details = details;
  }

  addError(error: Diagnostic): void {
    // A field that the flight gives once for all legs is validated on each leg, so `legIndex` is not in the key.
    const key = JSON.stringify([error.code, error.path, error.parameters]);
    if (this.#errorKeys.has(key)) {
      return;
    }
    if (this.errors.length === INPUT_LIMITS.errors) {
      const overflowError = createDiagnostic("input.tooManyErrors", { maxErrorCount: INPUT_LIMITS.errors });
      throw new InputError([...this.errors, overflowError], this.#details);
    }
    this.#errorKeys.add(key);
    this.errors.push(error);
  }

  throwIfErrors(): void {
    if (this.errors.length > 0) {
      throw new InputError(this.errors, this.#details);
    }
  }
}

/** Reports diagnostics at one path of a file. The path is built lazily. */
export class PathReporter {
  readonly #collector: DiagnosticCollector;
  readonly #parent?: PathReporter;
  readonly #keys: Path;
  readonly #subject?: DiagnosticSubject;

  constructor(
    collector: DiagnosticCollector,
    parent?: PathReporter,
    keys: Path = [],
    subject?: DiagnosticSubject,
  ) {
    this.#collector = collector;
    this.#parent = parent;
    this.#keys = keys;
    this.#subject = subject;
  }

  at(...keys: Path): PathReporter {
    return new PathReporter(this.#collector, this, keys, this.#subject);
  }

  /** Returns a reporter for the same path that adds `subject` to every diagnostic at or below that path. */
  addSubject(subject: DiagnosticSubject): PathReporter {
    return new PathReporter(this.#collector, this, [], { ...this.#subject, ...subject });
  }

  get path(): Path {
    return [...(this.#parent?.path ?? []), ...this.#keys];
  }

  /** Whether this value and all its ancestors match their schemas. */
  get isValid(): boolean {
    const { invalidPaths } = this.#collector;
    if (invalidPaths.size === 0) {
      return true;
    }
    const { path } = this;
    const hasInvalidPrefix = path.some((_, index) => invalidPaths.has(formatPath(path.slice(0, index + 1))));
    return !invalidPaths.has("") && !hasInvalidPrefix;
  }

  report<Code extends DiagnosticCode>(code: Code, ...args: DiagnosticArguments<Code>): void {
    const diagnostic = { ...this.#subject, path: this.path, ...createDiagnostic(code, ...args) };
    if (!isError(diagnostic)) {
      this.#collector.warnings.push(diagnostic);
    } else if (this.isValid) {
      this.#collector.addError(diagnostic);
    }
  }

  /** Reports a value that does not match its schema, and suppresses further errors about it. */
  reject<Code extends DiagnosticCode>(code: Code, ...args: DiagnosticArguments<Code>): void {
    this.report(code, ...args);
    this.#collector.invalidPaths.add(formatPath(this.path));
  }
}

/** The placeholder for a string that failed validation, as NaN is for a number. */
export const INVALID_TEXT = "";

/** Looks up `name`, and reports an error if it is given but unknown. `kind` is a short noun, such as "tank". */
export function resolveReference<Value>(
  reporter: PathReporter,
  name: string | undefined,
  valuesByName: ReadonlyMap<string, Value>,
  kind: string,
): Value | undefined {
  if (name === undefined) {
    return undefined;
  }
  const value = valuesByName.get(name);
  // `name` may refer to an entry whose id failed validation, which is already reported.
  if (value === undefined && name !== INVALID_TEXT && !valuesByName.has(INVALID_TEXT)) {
    reporter.report(valuesByName.size > 0 ? "reference.unknown" : "reference.noneDefined", {
      kind,
      name,
      ...buildNameHint(name, valuesByName.keys()),
    });
  }
  return value;
}

/** Resolves each of `names`, omitting duplicates and unknown names. */
export function resolveReferences<Value>(
  reporter: PathReporter,
  names: string[] | undefined,
  valuesByName: ReadonlyMap<string, Value>,
  kind: string,
): Value[] {
  const values = names?.map((name, index) => resolveReference(reporter.at(index), name, valuesByName, kind));
  return [...new Set(values)].filter((value) => value !== undefined);
}

/** Reports each entry whose id duplicates that of a previous entry. */
export function checkUniqueIds(reporter: PathReporter, entries: { id: string }[]): void {
  const firstIndexById = new Map<string, number>();
  entries.forEach(({ id }, index) => {
    const firstIndex = firstIndexById.get(id);
    if (firstIndex === undefined) {
      firstIndexById.set(id, index);
    } else if (id !== INVALID_TEXT) {
      const related = { path: reporter.at(firstIndex).path };
      reporter.at(index, "id").report("id.repeated", { id }, { related });
    }
  });
}
