import { type PathReporter, resolveReference } from "../diagnostic-collector.ts";
import { normaliseId } from "../fields.ts";

export interface KeyedEntry<Target, Value> {
  target: Target;
  value: Value;
  reporter: PathReporter;
}

/** Resolves each key of `record`, after `normaliseId`, to its entry in `targetsById`. */
export function resolveKeyedEntries<Value, Target>(
  reporter: PathReporter,
  record: Record<string, Value>,
  targetsById: ReadonlyMap<string, Target>,
  kind: string,
): KeyedEntry<Target, Value>[] {
  const seenIds = new Set<string>();
  return Object.entries(record).flatMap(([key, value]) => {
    const id = normaliseId(key);
    const childReporter = reporter.at(key);
    if (id === "") {
      childReporter.report("key.empty", { kind });
    } else if (seenIds.has(id)) {
      childReporter.report("key.repeated", { kind, name: id });
    }
    seenIds.add(id);
    const target = resolveReference(childReporter, id, targetsById, kind);
    return target === undefined ? [] : [{ target, value, reporter: childReporter }];
  });
}

export function toNameMap<Value>(record: Record<string, Value> = {}): Map<string, Value> {
  return new Map(Object.entries(record));
}

/** For references to names that have no other value. */
export function toIdentityMap(names: string[]): Map<string, string> {
  return new Map(names.map((name) => [name, name]));
}
