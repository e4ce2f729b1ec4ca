// Migrates version 1 flight records on read. Their digests depended on row order and warning text, and are ignored: an
// input is compared with the edition's `flight.json` instead.

import type { FlightIdentity } from "../domain/errors.ts";
import type { FlightFile } from "../domain/flight-file.ts";
import type { Bucket } from "./bucket.ts";
import type {
  EditionContentV2,
  EditionV2,
  FlightRecordV2,
  ParsedInputV2,
  WithdrawalV2,
} from "./flight-record-v2.ts";
import type { SubmittedInput } from "./inputs.ts";
import { buildEditionKey } from "./keys.ts";
import type { PlanSummary } from "./summary.ts";

interface FlightRecordV1 {
  version: 1;
  flight: FlightIdentity;
  changes: (Omit<EditionV2, "final"> | WithdrawalV2)[];
  newest: FlightRecordV2["newest"];
  summary?: PlanSummary;
  unfinished?: { content?: EditionContentV2 };
}

export async function migrateRecordV1(bucket: Bucket, record: FlightRecordV1): Promise<FlightRecordV2> {
  const { newest, unfinished } = record;
  const lastEdition = record.changes.findLast((change) => change.state === "issued");
  const key = lastEdition && buildEditionKey(record.flight, lastEdition.edition, "flight.json");
  const flight =
    unfinished?.content?.flight ?? (key ? (await bucket.getJson<FlightFile>(key))?.value : undefined);
  const final = flight?.legs.map(() => flight.final === true) ?? [];
  // A withdrawn flight's input is not that of the last edition, so it is kept to be parsed again.
  const isCurrent = flight !== undefined && lastEdition === record.changes.at(-1);
  return {
    ...record,
    version: 2,
    revision: 0,
    changes: record.changes.map((change) =>
      change.state === "issued" ? { ...change, final: change === lastEdition ? final : [] } : change,
    ),
    steps: [],
    newest: isCurrent ? { ...newest, input: undefined } : newest,
    arrivals: { flight: newest.arrival },
    accepted: flight && createParsedInputV2(flight, isCurrent ? newest.input : undefined),
    departed: [],
    unapplied: [],
    unfinished: unfinished && { ...unfinished, events: [] },
  };
}

function createParsedInputV2(flight: FlightFile, source: SubmittedInput | undefined): ParsedInputV2 {
  const items = source?.placements ? flight.load.filter((item) => item.position || item.offloaded) : [];
  const pins = items.map(({ id, position, offloaded }) => ({ id, pin: { position, offloaded }, listed: {} }));
  return { flight, warnings: [], pins, source };
}
