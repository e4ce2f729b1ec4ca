// The catalogue: every diagnostic code, with its severity and its message template. A code is public, and keeps its
// meaning in every release. `npm run docs` generates docs/diagnostics.md from it.

import { AIRCRAFT_DIAGNOSTICS } from "./aircraft.ts";
import { COMMAND_DIAGNOSTICS } from "./command.ts";
import { FILE_DIAGNOSTICS } from "./file.ts";
import { FLIGHT_DIAGNOSTICS } from "./flight.ts";
import { MESSAGE_DIAGNOSTICS } from "./message.ts";
import { PLAN_DIAGNOSTICS } from "./plan.ts";
import { SCHEMA_DIAGNOSTICS } from "./schema.ts";
import { SERVICE_DIAGNOSTICS } from "./service.ts";
import { TABLE_DIAGNOSTICS } from "./table.ts";

export const CATALOGUE = {
  ...FILE_DIAGNOSTICS,
  ...SCHEMA_DIAGNOSTICS,
  ...TABLE_DIAGNOSTICS,
  ...MESSAGE_DIAGNOSTICS,
  ...AIRCRAFT_DIAGNOSTICS,
  ...FLIGHT_DIAGNOSTICS,
  ...PLAN_DIAGNOSTICS,
  ...SERVICE_DIAGNOSTICS,
  ...COMMAND_DIAGNOSTICS,
};

export type DiagnosticCode = keyof typeof CATALOGUE;
