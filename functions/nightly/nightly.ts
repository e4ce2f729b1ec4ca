import * as z from "zod";
import { formatDateInZone } from "../../shared/service/calendar.ts";
import { startNightlyRun } from "../../shared/service/nightly-run.ts";
import { createService, type ServiceOptions } from "../../shared/service/service.ts";
import { buildReportKey } from "../../shared/store/keys.ts";

export interface NightlyOptions extends ServiceOptions {
  /**
   * Days from the run to the date that it plans, if the event has no `date`. Default 1; use 0 for a run after midnight.
   */
  daysAhead?: number;
}

const nightlyEventSchema = z.object({
  date: z.iso.date("Expected a date as YYYY-MM-DD.").optional(),
  /** The scheduled time of the run, so that a retry after midnight plans the same date. */
  time: z.iso.datetime({ offset: true }).optional(),
  /** Keys in the date's directory that `trimline serve` has detected but not yet ingested. */
  awaited: z.array(z.string()).optional(),
});

export type NightlyEvent = z.infer<typeof nightlyEventSchema>;

export type NightlyHandler = (
  event?: NightlyEvent,
) => Promise<{ date: string; inputs: number; report: string }>;

export function createNightlyHandler(options: NightlyOptions): NightlyHandler {
  const service = createService(options);
  const { telemetry } = service;

  return async (event) => {
    const parsed = nightlyEventSchema.safeParse(event ?? {});
    if (!parsed.success) {
      throw new Error(z.prettifyError(parsed.error));
    }
    const scheduledTime = parsed.data.time ? new Date(parsed.data.time) : service.now();
    const date =
      parsed.data.date ?? formatDateInZone(service.timeZone, scheduledTime, options.daysAhead ?? 1);
    const inputs = await startNightlyRun(service, date, parsed.data.awaited);
    telemetry.info("Night started", { date, inputs });
    telemetry.metric("ScheduledInputs", inputs);
    telemetry.flush();
    return { date, inputs, report: buildReportKey(date, "json") };
  };
}
