import { setTimeout as sleep } from "node:timers/promises";
import {
  ChangeMessageVisibilityCommand,
  DeleteMessageCommand,
  GetQueueAttributesCommand,
  type Message,
  MessageNotInflight,
  ReceiveMessageCommand,
} from "@aws-sdk/client-sqs";
import type { SQSBatchResponse, SQSEvent, SQSRecord } from "aws-lambda";
import type { EmbeddedAws } from "./embedded-aws.ts";

/** A local error is either brief or permanent, so a failed message is retried before its visibility timeout. */
const RETRY_SECONDS = 1;
const IDLE_CHECK_MS = 50;

export interface QueuePollerOptions {
  invoke(event: SQSEvent): Promise<SQSBatchResponse>;
  concurrency: number;
  onError(error: unknown): void;
}

/** Emulates Lambda's event source mapping: invokes the worker with each message, and deletes it on success. */
export function pollQueue(aws: EmbeddedAws, options: QueuePollerOptions): { stop(): Promise<void> } {
  const controller = new AbortController();
  const reportError = (error: unknown): void => {
    if (!controller.signal.aborted) {
      options.onError(error);
    }
  };

  async function deliverMessage(message: Message): Promise<void> {
    const response = await options.invoke(toSqsEvent(aws, [message])).catch(reportError);
    const receipt = { QueueUrl: aws.queueUrl, ReceiptHandle: message.ReceiptHandle };
    if (response?.batchItemFailures.length === 0) {
      await aws.sqs.send(new DeleteMessageCommand(receipt));
      return;
    }
    const command = new ChangeMessageVisibilityCommand({ ...receipt, VisibilityTimeout: RETRY_SECONDS });
    await aws.sqs.send(command).catch((error) => {
      // After the last attempt, the worker has already made the message visible.
      if (!(error instanceof MessageNotInflight)) {
        throw error;
      }
    });
  }

  async function pollMessages(): Promise<void> {
    while (!controller.signal.aborted) {
      const receiveCommand = new ReceiveMessageCommand({
        QueueUrl: aws.queueUrl,
        WaitTimeSeconds: RETRY_SECONDS,
        MessageSystemAttributeNames: ["All"],
      });
      try {
        const { Messages = [] } = await aws.sqs.send(receiveCommand, { abortSignal: controller.signal });
        await Promise.all(Messages.map(deliverMessage));
      } catch (error) {
        reportError(error);
      }
    }
  }

  const loops = Array.from({ length: options.concurrency }, pollMessages);
  return {
    async stop(): Promise<void> {
      controller.abort();
      await Promise.all(loops);
    },
  };
}

export function toSqsEvent(aws: EmbeddedAws, messages: Message[]): SQSEvent {
  return {
    Records: messages.map((message) => ({
      messageId: String(message.MessageId),
      receiptHandle: String(message.ReceiptHandle),
      body: String(message.Body),
      attributes: message.Attributes as unknown as SQSRecord["attributes"],
      messageAttributes: {},
      md5OfBody: String(message.MD5OfBody),
      eventSource: "aws:sqs",
      eventSourceARN: aws.queueArn,
      awsRegion: aws.region,
    })),
  };
}

/** Resolves when no message is visible or in flight. Delayed messages are ignored. */
export async function waitUntilDrained(aws: EmbeddedAws): Promise<void> {
  const command = new GetQueueAttributesCommand({
    QueueUrl: aws.queueUrl,
    AttributeNames: ["ApproximateNumberOfMessages", "ApproximateNumberOfMessagesNotVisible"],
  });
  while (Object.values((await aws.sqs.send(command)).Attributes ?? {}).some((count) => count !== "0")) {
    await sleep(IDLE_CHECK_MS);
  }
}
