import { SubscribeCommand } from "@aws-sdk/client-sns";
import { ReceiveMessageCommand } from "@aws-sdk/client-sqs";
import { expect, onTestFinished, test } from "vitest";
import { startEmbeddedAws } from "../../cli/local/embedded-aws.ts";
import { EventTopic } from "../../shared/store/topic.ts";

test("a subscriber receives the body and only the non-empty attributes", async () => {
  const { sns, sqs, topicArn, queueArn, queueUrl, close } = await startEmbeddedAws();
  onTestFinished(close);
  await sns.send(new SubscribeCommand({ TopicArn: topicArn, Protocol: "sqs", Endpoint: queueArn }));
  await new EventTopic(topicArn, sns).publish(
    { id: "é" },
    { kind: "refused", station: undefined, flight: "" },
  );
  const { Messages } = await sqs.send(new ReceiveMessageCommand({ QueueUrl: queueUrl, WaitTimeSeconds: 5 }));
  const { Message, MessageAttributes } = JSON.parse(Messages[0].Body);
  expect(JSON.parse(Message)).toEqual({ id: "é" });
  expect(MessageAttributes).toEqual({ kind: { Type: "String", Value: "refused" } });
});
