import type { SNSClient } from "@aws-sdk/client-sns";
import { createAwsClient } from "./clients.ts";

/** The topic for the service's events. Most API requests publish none, so the SNS client is loaded on first use. */
export class EventTopic {
  readonly #arn: string;
  #sns: SNSClient | undefined;

  constructor(arn: string, sns?: SNSClient) {
    this.#arn = arn;
    this.#sns = sns;
  }

  /** Subscribers filter by `attributes`. Empty attributes are omitted, since SNS rejects them. */
  async publish(body: object, attributes: Record<string, string | undefined>): Promise<void> {
    const { PublishCommand, SNSClient } = await import("@aws-sdk/client-sns");
    this.#sns ??= createAwsClient((settings) => new SNSClient(settings));
    const messageAttributes = Object.entries(attributes)
      .filter(([, value]) => value)
      .map(([name, StringValue]) => [name, { DataType: "String", StringValue }]);
    await this.#sns.send(
      new PublishCommand({
        TopicArn: this.#arn,
        Message: JSON.stringify(body),
        MessageAttributes: Object.fromEntries(messageAttributes),
      }),
    );
  }
}
