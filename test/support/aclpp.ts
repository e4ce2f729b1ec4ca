// The MD-11F flights of the ACLPP instances. The data is not in the repository, so tests must use
// `describe.skipIf(!hasAclpp)` and read it only inside a test or a hook.

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { AircraftFile } from "../../shared/domain/aircraft-file.ts";
import type { FlightFile } from "../../shared/domain/flight-file.ts";
import { parseAircraft } from "../../shared/domain/parse.ts";

export const ACLPP_DIRECTORY = fileURLToPath(new URL("../../../shared/data/aclpp/", import.meta.url));
export const hasAclpp = existsSync(join(ACLPP_DIRECTORY, "md11f.json"));

export interface PublishedPlan {
  trim: number;
  rehandling: number;
  /** For each leg, the position of each ULD. */
  legs: Record<string, string>[];
}

export interface AclppFlight {
  /** Such as `base/LH8044-28NOV15-FRA-ORD`. */
  name: string;
  path: string;
  file: FlightFile;
  published: PublishedPlan;
}

export interface AclppDataSet {
  aircraft: AircraftFile;
  base: AclppFlight[];
  high: AclppFlight[];
}

function readJson<T>(path: string): T {
  return JSON.parse(readFileSync(path, "utf8"));
}

export function readAclppAircraft(): AircraftFile {
  return parseAircraft(readJson(join(ACLPP_DIRECTORY, "md11f.json")));
}

export function readAclppFlights(set: "base" | "high"): AclppFlight[] {
  const plans = readJson<Record<string, PublishedPlan>>(join(ACLPP_DIRECTORY, "published.json"));
  return readdirSync(join(ACLPP_DIRECTORY, set))
    .sort()
    .map((fileName) => {
      const name = `${set}/${fileName.replace(/\.json$/, "")}`;
      const path = join(ACLPP_DIRECTORY, set, fileName);
      return { name, path, file: readJson<FlightFile>(path), published: plans[name] };
    });
}

/** The flight with every ULD on its published positions. */
export function pinToPublishedPlan({ file, published }: AclppFlight): FlightFile {
  const load = file.load.map((item) => ({
    ...item,
    position: published.legs.flatMap((leg) => leg[item.id] ?? []),
  }));
  return { ...file, load };
}
