import { BatchProcessor, EventType, processPartialResponse } from "@aws-lambda-powertools/batch";
import type { Context, SQSBatchResponse, SQSEvent, SQSRecord } from "aws-lambda";
import { processAircraftUpload } from "../../shared/service/aircraft-uploads.ts";
import type { InvocationDeadline } from "../../shared/service/deadline.ts";
import { reconcileFlight } from "../../shared/service/flights.ts";
import { processScheduledTask, processScheduleUpload } from "../../shared/service/nightly-run.ts";
import { createService, type Service, type ServiceOptions } from "../../shared/service/service.ts";
import { type ObjectCreatedEvent, processInboxUpload, processRequest } from "../../shared/service/uploads.ts";
import { isDirectoryMarker, isTemporary, PREFIXES } from "../../shared/store/keys.ts";
import { parseWorkItems, type WorkItem } from "./messages.ts";

export interface WorkerHandlerOptions extends ServiceOptions {
  /** Deliveries before the queue dead-letters a message. Default 5. */
  maxReceives?: number;
}

export type WorkerHandler = (
  event: SQSEvent,
  context?: Pick<Context, "getRemainingTimeInMillis">,
) => Promise<SQSBatchResponse>;

type RetryDeadline = InvocationDeadline & { isRetry: boolean };

export function createWorkerHandler(options: WorkerHandlerOptions): WorkerHandler {
  const service = createService(options);
  const { telemetry, queue } = service;
  const { maxReceives = 5 } = options;

  return async (event, context) => {
    const getRemainingMs = context && ((): number => context.getRemainingTimeInMillis());
    const initialRemainingMs = getRemainingMs?.() ?? 0;

    async function processMessage(record: SQSRecord): Promise<void> {
      const { messageId, body, receiptHandle } = record;
      const delivery = Number(record.attributes?.ApproximateReceiveCount ?? 1);
      const deadline = { getRemainingMs, isRetry: delivery > 1, isLastAttempt: delivery >= maxReceives };
      try {
        // If earlier messages in the batch used most of the time, this solve could time out and withdraw a valid plan.
        if (getRemainingMs && record !== event.Records[0] && getRemainingMs() < initialRemainingMs / 2) {
          throw new Error("Less than half of the invocation's timeout remains, so the message is requeued.");
        }
        for (const item of parseWorkItems(body)) {
          await processWorkItem(service, item, deadline);
        }
      } catch (error) {
        telemetry.error("Message failed", error, { messageId, delivery, body });
        telemetry.metric("Fault", 1);
        // 10 s, 40 s, 160 s, 640 s: a transient error delays a loadsheet briefly, and the retries outlast an outage.
        const backoffSeconds = deadline.isLastAttempt ? 0 : 10 * 4 ** (delivery - 1);
        // If this call fails, the message is redelivered after the default visibility timeout.
        await queue?.shortenVisibilityTimeout(receiptHandle, backoffSeconds).catch(() => {});
        throw error;
      } finally {
        telemetry.flush();
      }
    }

    return processPartialResponse(event, processMessage, new BatchProcessor(EventType.SQS), {
      processInParallel: false,
      throwOnFullBatchFailure: false,
    });
  };
}

function processWorkItem(service: Service, item: WorkItem, deadline: RetryDeadline): Promise<void> {
  switch (item.task) {
    case "object":
      return processUpload(service, item.upload, deadline);
    case "scheduled":
      return processScheduledTask(service, item, deadline);
    case "request":
      return processRequest(service, item.id, deadline);
    case "review":
      return reconcileFlight(service, item.flight, deadline);
  }
}

/** Ignores other prefixes, so that overly broad bucket notifications cannot cause a loop. */
async function processUpload(
  service: Service,
  upload: ObjectCreatedEvent,
  deadline: RetryDeadline,
): Promise<void> {
  if (isDirectoryMarker(upload.key) || isTemporary(upload.key)) {
    return;
  }
  if (upload.key.startsWith(PREFIXES.inbox)) {
    await processInboxUpload(service, upload, deadline);
  } else if (upload.key.startsWith(PREFIXES.aircraft)) {
    await processAircraftUpload(service, upload);
  } else if (upload.key.startsWith(PREFIXES.schedule)) {
    await processScheduleUpload(service, upload, deadline.isRetry);
  }
}
