import { ListObjectsV2Command, PutObjectCommand } from "@aws-sdk/client-s3";
import { ReceiveMessageCommand, SendMessageCommand } from "@aws-sdk/client-sqs";
import { afterEach, beforeEach, expect, test } from "vitest";
import { type EmbeddedAws, startEmbeddedAws } from "../../../cli/local/embedded-aws.ts";

let aws: EmbeddedAws;
beforeEach(async () => {
  aws = await startEmbeddedAws({ visibilityTimeout: 0, maxReceiveCount: 2 });
});
afterEach(() => aws.close());

const putObject = (key: string) =>
  aws.s3.send(new PutObjectCommand({ Bucket: aws.bucket, Key: key, Body: "x" }));
async function receiveBodies(queueUrl: string) {
  const output = await aws.sqs.send(
    new ReceiveMessageCommand({ QueueUrl: queueUrl, MaxNumberOfMessages: 10 }),
  );
  return (output.Messages ?? []).map((message) => String(message.Body));
}

test("sends S3 events for inputs but not for results", async () => {
  for (const key of ["inbox/a b.json", "aircraft/x.json", "outbox/inbox/a.json", "plans/p.json"]) {
    await putObject(key);
  }
  const keys = (await receiveBodies(aws.queueUrl)).map((body) => JSON.parse(body).Records[0].s3.object.key);
  expect(keys.sort()).toEqual(["aircraft/x.json", "inbox/a+b.json"]);
});

test("moves a message to the dead-letter queue after maxReceiveCount deliveries", async () => {
  await aws.sqs.send(new SendMessageCommand({ QueueUrl: aws.queueUrl, MessageBody: "work" }));
  expect(await receiveBodies(aws.queueUrl)).toEqual(["work"]);
  expect(await receiveBodies(aws.queueUrl)).toEqual(["work"]);
  expect(await receiveBodies(aws.queueUrl)).toEqual([]);
  expect(await receiveBodies(aws.deadLetterQueueUrl)).toEqual(["work"]);
});

test("paginates mixed-case keys in S3's order, each exactly once", async () => {
  const keys = ["s/B", "s/D", "s/_", "s/a", "s/c"];
  await Promise.all(keys.map(putObject));
  const listedKeys = [];
  let token: string | undefined;
  do {
    const page = await aws.s3.send(
      new ListObjectsV2Command({ Bucket: aws.bucket, Prefix: "s/", MaxKeys: 2, ContinuationToken: token }),
    );
    listedKeys.push(...(page.Contents ?? []).map((object) => object.Key));
    token = page.NextContinuationToken;
  } while (token);
  expect(listedKeys).toEqual(keys);
});

test("rejects unsigned and cross-origin requests", async () => {
  await putObject("plans/p.json");
  const url = `${aws.endpoint}/${aws.bucket}/plans/p.json`;
  const authorization = "AWS4-HMAC-SHA256 Credential=dummy/";
  const origin = "https://example.test";
  expect((await fetch(url, { headers: { authorization } })).status).toBe(200);
  expect((await fetch(url)).status).toBe(403);
  expect((await fetch(url, { headers: { authorization, origin } })).status).toBe(403);
  const preflight = await fetch(url, {
    method: "OPTIONS",
    headers: { origin, "access-control-request-method": "PUT" },
  });
  expect(preflight.status).toBe(403);
  expect(preflight.headers.has("access-control-allow-origin")).toBe(false);
});
