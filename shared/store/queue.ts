import type { BatchResultErrorEntry, SQSClient } from "@aws-sdk/client-sqs";
import pMap from "p-map";
import { createAwsClient } from "./clients.ts";
import { retryWithBackoff } from "./retry.ts";
import { describeTask, type QueueTask, serialiseTask } from "./tasks.ts";

const MAX_BATCH_SIZE = 10;
const BATCH_CONCURRENCY = 8;
const MAX_SEND_ATTEMPTS = 8;

/** The worker's queue. Most invocations send nothing, so the SQS client is loaded on first use. */
export class TaskQueue {
  readonly #url: string;
  #sqs: SQSClient | undefined;

  constructor(url: string, sqs?: SQSClient) {
    this.#url = url;
    this.#sqs = sqs;
  }

  async send(tasks: QueueTask[], delaySeconds = 0): Promise<void> {
    const batches = Array.from({ length: Math.ceil(tasks.length / MAX_BATCH_SIZE) }, (_, batch) =>
      tasks.slice(batch * MAX_BATCH_SIZE, (batch + 1) * MAX_BATCH_SIZE),
    );
    await pMap(batches, (batch) => this.#sendBatch(batch, delaySeconds), { concurrency: BATCH_CONCURRENCY });
  }

  /** Makes a received message visible again after `seconds`, unless the queue's own timeout is shorter. */
  async shortenVisibilityTimeout(receiptHandle: string, seconds: number): Promise<void> {
    const { ChangeMessageVisibilityCommand, GetQueueAttributesCommand } = await import("@aws-sdk/client-sqs");
    const sqs = await this.#getClient();
    const QueueUrl = this.#url;
    const query = new GetQueueAttributesCommand({ QueueUrl, AttributeNames: ["VisibilityTimeout"] });
    if (seconds < Number((await sqs.send(query)).Attributes?.VisibilityTimeout)) {
      const input = { QueueUrl, ReceiptHandle: receiptHandle, VisibilityTimeout: seconds };
      await sqs.send(new ChangeMessageVisibilityCommand(input));
    }
  }

  async #getClient(): Promise<SQSClient> {
    const { SQSClient } = await import("@aws-sdk/client-sqs");
    this.#sqs ??= createAwsClient((settings) => new SQSClient({ ...settings, useQueueUrlAsEndpoint: false }));
    return this.#sqs;
  }

  async #sendBatch(tasks: QueueTask[], delaySeconds: number): Promise<void> {
    const { SendMessageBatchCommand } = await import("@aws-sdk/client-sqs");
    const sqs = await this.#getClient();
    let entries = tasks.map((task, index) => ({
      Id: String(index),
      MessageBody: serialiseTask(task),
      DelaySeconds: delaySeconds,
    }));
    let failures: BatchResultErrorEntry[] = [];
    // A batch can partly fail and still return 200.
    const sendRemaining = async (): Promise<true | undefined> => {
      const response = await sqs.send(new SendMessageBatchCommand({ QueueUrl: this.#url, Entries: entries }));
      failures = response.Failed ?? [];
      entries = entries.filter((entry) => failures.some((failure) => failure.Id === entry.Id));
      return entries.length === 0 || undefined;
    };
    const describe = (): string => failures.map((failure) => describeFailure(tasks, failure)).join("; ");
    await retryWithBackoff("send every message of a batch", sendRemaining, MAX_SEND_ATTEMPTS, describe);
  }
}

function describeFailure(tasks: QueueTask[], { Id, Code, Message }: BatchResultErrorEntry): string {
  const summary = `SQS returned ${Code} for ${describeTask(tasks[Number(Id)])}`;
  return Message ? `${summary}: ${Message}` : summary;
}
