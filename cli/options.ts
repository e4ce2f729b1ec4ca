import type { Effort } from "../shared/domain/flight.ts";

/** The options of `plan`, `check`, `capacity` and `validate`. */
export interface CommandOptions {
  aircraft?: string;
  load?: string;
  mapping?: string;
  previous?: string;
  out?: string;
  json?: boolean;
  edition?: number;
  jobs?: number;
  effort?: Effort;
  timeLimit?: number;
}
