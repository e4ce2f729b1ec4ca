import { Duration, Stack, Tags, Validations } from "aws-cdk-lib";
import type { IGrantable } from "aws-cdk-lib/aws-iam";
import type { Function as LambdaFunction } from "aws-cdk-lib/aws-lambda";
import { SqsEventSource } from "aws-cdk-lib/aws-lambda-event-sources";
import { RetentionDays } from "aws-cdk-lib/aws-logs";
import { type Bucket, EventType } from "aws-cdk-lib/aws-s3";
import { SqsDestination } from "aws-cdk-lib/aws-s3-notifications";
import { Topic } from "aws-cdk-lib/aws-sns";
import { Queue, QueueEncryption } from "aws-cdk-lib/aws-sqs";
import { Construct } from "constructs";
import { METRIC_NAMESPACE } from "../shared/service/telemetry.ts";
import { PREFIXES } from "../shared/store/keys.ts";
import { grantAction } from "./access.ts";
import {
  buildSharedEnvironment,
  createHandlerFunction,
  grantHandlerAccess,
  type HandlerResources,
} from "./handler-function.ts";
import { DEFAULT_MEMORY_MB } from "./memory.ts";
import { createPlanBucket, REDRIVE_DAYS } from "./plan-bucket.ts";
import { normaliseTimeZone, validateSetting } from "./setting-validation.ts";

const MAX_RECEIVES = 5;
const MIN_WORKER_SECONDS = 30;

/** The props of {@link Planner}. */
export interface PlannerProps {
  /**
   * The IANA time zone of "today", "tomorrow" and the nightly run's time.
   * @default "UTC"
   */
  readonly timeZone?: string;
  /**
   * Memory of each function that runs the solver, from 256 to 10,240 MB.
   * @default 1769
   */
  readonly memorySize?: number;
  /**
   * The worker's timeout for one input, from 30 s to 15 minutes. It caps a flight's `timeLimit`.
   * @default Duration.minutes(2)
   */
  readonly workerTimeout?: Duration;
  /**
   * The maximum number of inputs planned concurrently, from 2 to 1,000. Keep it below the account's Lambda quota, or
   * the nightly run throttles the API.
   * @default 5
   */
  readonly maxConcurrency?: number;
  /**
   * Retention of uploaded files, receipts, editions and reports, from their creation: at least 30 days. Scheduled files
   * never expire, as their date may be in the future.
   * @default - unlimited
   */
  readonly planRetention?: Duration;
  /**
   * Retention of logs.
   * @default RetentionDays.THREE_MONTHS
   */
  readonly logRetention?: RetentionDays;
  /**
   * Rejects a flight with inline data for a stored aircraft. Enable it if only the `keeper` role may set an aircraft's
   * limits.
   * @default false - the flight is planned, and its documents state that the aircraft data is inline
   */
  readonly forbidInlineAircraft?: boolean;
}

/**
 * The resources that all triggers share: the bucket, the queue, the dead-letter queue, the worker and the event topic.
 */
export class Planner extends Construct implements HandlerResources {
  /** Holds the aircraft, inputs, receipts, editions and reports. It is retained when the stack is deleted. */
  readonly bucket: Bucket;
  /** The worker's input queue. */
  readonly queue: Queue;
  /** Inputs that failed on every attempt. They are retained for 14 days, and can be redriven. */
  readonly deadLetterQueue: Queue;
  /** Publishes each edition, withdrawal, rejection and phase change. Subscribe other systems here. */
  readonly eventTopic: Topic;
  /** Plans the inputs on the queue. */
  readonly worker: LambdaFunction;
  /** The IANA time zone of all the functions. */
  readonly timeZone: string;
  /** Whether a flight with inline data for a stored aircraft is rejected. */
  readonly forbidInlineAircraft: boolean;
  /** Memory of each function that runs the solver, in MB. */
  readonly memorySize: number;
  /** Retention of every log group. */
  readonly logRetention: RetentionDays;
  /** The CloudWatch namespace of the metrics: `Trimline/<stack name>`. */
  readonly metricNamespace: string;

  constructor(scope: Construct, id: string, props: PlannerProps = {}) {
    super(scope, id);
    const { workerTimeout = Duration.minutes(2), maxConcurrency = 5, planRetention } = props;
    this.timeZone = normaliseTimeZone(props.timeZone ?? "UTC");
    this.forbidInlineAircraft = props.forbidInlineAircraft ?? false;
    this.memorySize = props.memorySize ?? DEFAULT_MEMORY_MB.solver;
    this.logRetention = props.logRetention ?? RetentionDays.THREE_MONTHS;
    this.metricNamespace = `${METRIC_NAMESPACE}/${Stack.of(this).stackName}`;
    validateSetting("memorySize", this.memorySize);
    validateSetting("maxConcurrency", maxConcurrency);
    validateSetting("logRetention", this.logRetention);
    if (workerTimeout.toSeconds() < MIN_WORKER_SECONDS || workerTimeout.toSeconds() > 900) {
      throw new RangeError(`workerTimeout must be from ${MIN_WORKER_SECONDS} to 900 seconds.`);
    }
    if (planRetention && planRetention.toDays() < REDRIVE_DAYS) {
      throw new RangeError(
        `planRetention must be ${REDRIVE_DAYS} days or more, or a retry may find its input gone.`,
      );
    }

    this.bucket = createPlanBucket(this, planRetention);
    const queueProps = {
      encryption: QueueEncryption.SQS_MANAGED,
      enforceSSL: true,
      retentionPeriod: Duration.days(14),
    };
    this.deadLetterQueue = new Queue(this, "DeadLetters", queueProps);
    this.queue = new Queue(this, "Queue", {
      ...queueProps,
      // AWS recommends six times the function's timeout, so that Lambda can retry while throttled.
      visibilityTimeout: Duration.seconds(6 * workerTimeout.toSeconds()),
      deadLetterQueue: { queue: this.deadLetterQueue, maxReceiveCount: MAX_RECEIVES },
    });
    this.eventTopic = new Topic(this, "Events", { displayName: "Trimline events", enforceSSL: true });
    // `trimline serve --bucket` finds the queue in the bucket's notifications, and these variables in the queue's tags.
    for (const [name, value] of Object.entries(buildSharedEnvironment(this))) {
      Tags.of(this.queue).add(`trimline:${name}`, value);
    }

    this.worker = createHandlerFunction(this, {
      resources: this,
      name: "worker",
      description: "Trimline: plans the inputs on the queue",
      memorySize: this.memorySize,
      timeout: workerTimeout,
      environment: { MAX_RECEIVES: String(MAX_RECEIVES) },
    });
    // With `batchSize: 1`, no flight waits for another flight's solve.
    this.worker.addEventSource(
      new SqsEventSource(this.queue, { batchSize: 1, reportBatchItemFailures: true, maxConcurrency }),
    );
    // New aircraft data replans the affected flights, whichever trigger stored it.
    enqueueUploads(this, PREFIXES.aircraft);
  }

  /**
   * Allows `grantee` to run `trimline serve --bucket`, which runs the API's handler with the grantee's credentials.
   * This permits direct writes to aircraft, editions and flight records, regardless of the grantee's API role.
   */
  grantServe(grantee: IGrantable): void {
    grantHandlerAccess(this, "api", grantee);
    this.queue.grant(grantee, "sqs:GetQueueUrl", "sqs:ListQueueTags");
    grantAction(grantee, "s3:GetBucketNotification", [this.bucket.bucketArn]);
  }
}

export function enqueueUploads(planner: Planner, prefix: string): void {
  planner.bucket.addEventNotification(EventType.OBJECT_CREATED, new SqsDestination(planner.queue), {
    prefix,
  });
  const notificationsHandler = Stack.of(planner).node.children.find(({ node }) =>
    node.id.startsWith("BucketNotificationsHandler"),
  );
  if (notificationsHandler) {
    Validations.of(notificationsHandler).acknowledge({
      id: "AwsSolutions-IAM4",
      reason:
        "The CDK's own function, which sets a bucket's notifications during a deployment, uses it to log.",
    });
  }
}
