// Caches validated and resolved aircraft, because resolving takes longer than planning a simple flight. Cached files
// are frozen, so an entry cannot become stale.

import type { AircraftFile } from "./aircraft-file.ts";
import { DiagnosticCollector } from "./diagnostic-collector.ts";
import type { Diagnostic } from "./diagnostics/diagnostic.ts";
import { type ResolvedAircraft, resolveAircraft } from "./resolve/aircraft.ts";
import type { Units } from "./units.ts";

interface CacheEntry {
  warnings: Diagnostic[];
  byUnits: Map<string, ResolvedAircraft>;
}

const CACHE = new WeakMap<object, CacheEntry>();

export function cacheAircraft(file: AircraftFile, resolved: ResolvedAircraft, warnings: Diagnostic[]): void {
  freezeDeep(file);
  CACHE.set(file, { warnings, byUnits: new Map([[buildUnitsKey(resolved.units), resolved]]) });
}

export function isCachedAircraft(data: unknown): data is AircraftFile {
  return typeof data === "object" && data !== null && CACHE.has(data);
}

export function getCachedWarnings(file: AircraftFile): Diagnostic[] {
  return CACHE.get(file)?.warnings ?? [];
}

export function getResolvedAircraft(file: AircraftFile, units: Units): ResolvedAircraft {
  const byUnits = CACHE.get(file)?.byUnits;
  const key = buildUnitsKey(units);
  const resolved = byUnits?.get(key) ?? resolveAircraft(file, units, new DiagnosticCollector().root);
  byUnits?.set(key, resolved);
  return resolved;
}

function buildUnitsKey({ weight, length, volume }: Units): string {
  return `${weight} ${length} ${volume}`;
}

function freezeDeep(value: unknown): void {
  if (typeof value === "object" && value !== null) {
    Object.values(Object.freeze(value)).forEach(freezeDeep);
  }
}
