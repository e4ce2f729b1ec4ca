import { Duration } from "aws-cdk-lib";
import {
  type AlarmProps,
  ComparisonOperator,
  type IMetric,
  TreatMissingData,
} from "aws-cdk-lib/aws-cloudwatch";
import {
  createHandlerMetric,
  createTotalMetric,
  METRIC_PERIOD,
  type MonitoredConstructs,
} from "./metrics.ts";

const MAX_QUEUE_AGE = Duration.minutes(15);
/** 24 hours, plus one for the autumn clock change and one as a margin. */
const MISSED_RUN_HOURS = 26;

/** A total metric fills missing data with 0 and the newest period may be incomplete, so two periods are evaluated. */
const TOTAL_METRIC_OPTIONS = { evaluationPeriods: 2, datapointsToAlarm: 1 };
const BELOW_THRESHOLD = { comparisonOperator: ComparisonOperator.LESS_THAN_THRESHOLD };

/** Unless `options` override it, the alarm is raised when `metric` is at least 1 in one period. */
function defineAlarm(alarmDescription: string, metric: IMetric, options?: Partial<AlarmProps>): AlarmProps {
  return {
    alarmDescription,
    metric,
    threshold: 1,
    evaluationPeriods: 1,
    comparisonOperator: ComparisonOperator.GREATER_THAN_OR_EQUAL_TO_THRESHOLD,
    treatMissingData: TreatMissingData.NOT_BREACHING,
    ...options,
  };
}

/** Keyed by alarm name. Each name is a section of docs/operating.md. */
export function buildAlarmProps({ planner, api, nightly }: MonitoredConstructs): Record<string, AlarmProps> {
  const period = METRIC_PERIOD;
  const alarms: Record<string, AlarmProps> = {
    DeadLetters: defineAlarm(
      "An input failed on every attempt. Its flight's current plan may be stale.",
      planner.deadLetterQueue.metricApproximateNumberOfMessagesVisible({ period: Duration.minutes(1) }),
    ),
    Backlog: defineAlarm(
      `An input has waited for ${MAX_QUEUE_AGE.toHumanString()}.`,
      planner.queue.metricApproximateAgeOfOldestMessage({ period }),
      { threshold: MAX_QUEUE_AGE.toSeconds() },
    ),
    WorkerCrashed: defineAlarm(
      "The worker ran out of time or memory, or could not start.",
      planner.worker.metricErrors({ period }),
    ),
    NoPlanInTime: defineAlarm(
      "The worker found no safe plan for a flight within its time limit.",
      createHandlerMetric(planner, "worker", "PlanTimeout"),
    ),
    InputKeptOut: defineAlarm(
      "A locked flight has a rejected input that is not on its loadsheet.",
      createTotalMetric(planner, "InputKeptOut", "inputs rejected by a lock"),
      TOTAL_METRIC_OPTIONS,
    ),
    WithdrawnByAircraft: defineAlarm(
      "New aircraft data has withdrawn a flight's current plan.",
      createTotalMetric(planner, "PlanWithdrawnByAircraft", "plans withdrawn"),
      TOTAL_METRIC_OPTIONS,
    ),
  };
  if (api) {
    const metric = api.httpApi.metricServerError({ period });
    alarms.ApiErrors = defineAlarm("The API returned a 5xx status.", metric);
  }
  if (nightly) {
    alarms.NightFailed = defineAlarm(
      "The nightly run failed, and may have queued only some of its flights.",
      nightly.handler.metricErrors({ period }),
    );
    const runsPerHour = { statistic: "SampleCount", period: Duration.hours(1) };
    alarms.NightMissed = defineAlarm(
      `No nightly run has completed for ${MISSED_RUN_HOURS} hours.`,
      createHandlerMetric(planner, "nightly", "ScheduledInputs", runsPerHour),
      {
        ...BELOW_THRESHOLD,
        evaluationPeriods: MISSED_RUN_HOURS,
        treatMissingData: TreatMissingData.BREACHING,
      },
    );
  }
  if (nightly?.alarmWhenEmpty) {
    const metric = createHandlerMetric(planner, "nightly", "ScheduledInputs", { statistic: "Minimum" });
    alarms.NightEmpty = defineAlarm("The nightly run found no files for its date.", metric, BELOW_THRESHOLD);
  }
  return alarms;
}
