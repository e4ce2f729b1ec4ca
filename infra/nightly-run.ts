import { Duration, Stack, TimeZone } from "aws-cdk-lib";
import { Role, ServicePrincipal } from "aws-cdk-lib/aws-iam";
import type { Function as LambdaFunction } from "aws-cdk-lib/aws-lambda";
import {
  ContextAttribute,
  Schedule,
  ScheduleExpression,
  ScheduleTargetInput,
} from "aws-cdk-lib/aws-scheduler";
import { LambdaInvoke } from "aws-cdk-lib/aws-scheduler-targets";
import { Construct } from "constructs";
import { PREFIXES } from "../shared/store/keys.ts";
import { acknowledgeWildcards } from "./access.ts";
import { createHandlerFunction } from "./handler-function.ts";
import { DEFAULT_MEMORY_MB } from "./memory.ts";
import { enqueueUploads, type Planner } from "./planner.ts";

/** The time of the nightly run, and the date that it plans. */
export interface NightlySettings {
  /**
   * The local time of the run, as `HH:MM` in the planner's time zone. If the spring clock change skips this time, there
   * is no run on that day.
   * @default "22:00"
   */
  readonly at?: string;
  /**
   * Days from the date of the run to the date that it plans. Use 0 for a run after midnight.
   * @default 1
   */
  readonly daysAhead?: number;
  /**
   * Whether a run that finds no files raises an alarm. Disable it if some days have no scheduled flights.
   * @default true
   */
  readonly alarmWhenEmpty?: boolean;
}

/** The props of {@link NightlyRun}. */
export interface NightlyRunProps extends NightlySettings {
  /** The planner that provides `schedule/` and the time zone. */
  readonly planner: Planner;
}

/** The nightly trigger: once a day, it enqueues each file in `schedule/<date>/`. */
export class NightlyRun extends Construct {
  /** Invoke it with `{ "date": "YYYY-MM-DD" }` to start a run manually. */
  readonly handler: LambdaFunction;
  /** The EventBridge schedule that invokes the handler. */
  readonly schedule: Schedule;
  /** Whether `Monitoring` adds an alarm for a run that finds no files. */
  readonly alarmWhenEmpty: boolean;

  constructor(scope: Construct, id: string, props: NightlyRunProps) {
    super(scope, id);
    const { planner, at: runTime = "22:00", daysAhead = 1 } = props;
    const [, hour, minute] = /^([01]?\d|2[0-3]):([0-5]\d)$/.exec(runTime) ?? [];
    if (!hour) {
      throw new RangeError(`nightly.at must be HH:MM, such as "22:00"; received ${JSON.stringify(runTime)}.`);
    }
    if (!Number.isInteger(daysAhead) || daysAhead < 0) {
      throw new RangeError(`daysAhead must be an integer of at least 0; received ${daysAhead}.`);
    }
    this.alarmWhenEmpty = props.alarmWhenEmpty ?? true;
    // The worker plans files that are uploaded after their date's nightly run.
    enqueueUploads(planner, PREFIXES.schedule);
    this.handler = createHandlerFunction(this, {
      resources: planner,
      name: "nightly",
      description: "Trimline: queues a date's scheduled flights",
      memorySize: DEFAULT_MEMORY_MB.nightly,
      timeout: Duration.minutes(10),
      environment: { DAYS_AHEAD: String(daysAhead) },
    });

    const role = new Role(this, "SchedulerRole", {
      assumedBy: new ServicePrincipal("scheduler.amazonaws.com", {
        conditions: { StringEquals: { "aws:SourceAccount": Stack.of(this).account } },
      }),
    });
    acknowledgeWildcards(role, "The wildcard matches the versions of the nightly function.");
    this.schedule = new Schedule(this, "Schedule", {
      description: "Trimline: plans the coming day's flights",
      schedule: ScheduleExpression.cron({
        hour: String(Number(hour)),
        minute: String(Number(minute)),
        timeZone: TimeZone.of(planner.timeZone),
      }),
      target: new LambdaInvoke(this.handler, {
        role,
        // The scheduled time, so that a retry after midnight plans the same date.
        input: ScheduleTargetInput.fromObject({ time: ContextAttribute.scheduledTime }),
        maxEventAge: Duration.hours(6),
      }),
    });
  }
}
