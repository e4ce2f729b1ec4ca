// Builds a deployed function's options from its environment variables, with Powertools for logs and metrics.

import { Logger } from "@aws-lambda-powertools/logger";
import { Metrics } from "@aws-lambda-powertools/metrics";
import { S3Client } from "@aws-sdk/client-s3";
import type { ServiceOptions } from "../shared/service/service.ts";
import { METRIC_NAMESPACE, METRICS, type Telemetry } from "../shared/service/telemetry.ts";
import { createAwsClient } from "../shared/store/clients.ts";

export function readServiceOptions(serviceName: string): ServiceOptions {
  const { BUCKET_NAME, QUEUE_URL, TOPIC_ARN, TIME_ZONE, AWS_ENDPOINT_URL, AWS_ENDPOINT_URL_S3 } = process.env;
  if (!BUCKET_NAME) {
    throw new Error("Set BUCKET_NAME to the name of Trimline's bucket.");
  }
  // A custom endpoint does not support virtual-hosted bucket names.
  const forcePathStyle = Boolean(AWS_ENDPOINT_URL_S3 || AWS_ENDPOINT_URL);
  return {
    s3: createAwsClient((settings) => new S3Client({ ...settings, forcePathStyle })),
    bucket: BUCKET_NAME,
    queueUrl: QUEUE_URL,
    topicArn: TOPIC_ARN || undefined,
    forbidInlineAircraft: process.env.FORBID_INLINE_AIRCRAFT === "true",
    // `trimline serve --bucket` sets `CLOCK_OFFSET_MS` for each request, to the bucket's time minus the local time.
    now: () => new Date(Date.now() + Number(process.env.CLOCK_OFFSET_MS ?? 0)),
    timeZone: TIME_ZONE || undefined,
    telemetry: createTelemetry(serviceName),
  };
}

export function readIntegerVariable(name: string): number | undefined {
  const text = process.env[name];
  if (text && !/^\d+$/.test(text)) {
    throw new Error(`${name} must be a non-negative integer; received ${JSON.stringify(text)}.`);
  }
  return text ? Number(text) : undefined;
}

function createTelemetry(serviceName: string): Telemetry {
  const logger = new Logger({ serviceName });
  const namespace = process.env.POWERTOOLS_METRICS_NAMESPACE || METRIC_NAMESPACE;
  const metrics = new Metrics({ namespace, serviceName });
  return {
    info: (message, fields = {}) => logger.info(message, fields),
    error: (message, error, fields = {}) => logger.error(message, { ...fields, error }),
    metric: (name, value) => metrics.addMetric(name, METRICS[name], value),
    flush() {
      if (metrics.hasStoredMetrics()) {
        metrics.publishStoredMetrics();
      }
    },
  };
}
