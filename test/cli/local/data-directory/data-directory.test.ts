import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { DeleteMessageCommand, ReceiveMessageCommand } from "@aws-sdk/client-sqs";
import { afterEach, beforeEach, expect, test } from "vitest";
import {
  type DataDirectory,
  openDataDirectory,
} from "../../../../cli/local/data-directory/data-directory.ts";
import { Bucket } from "../../../../shared/store/bucket.ts";
import { matchDiagnostic } from "../../../support/diagnostics.ts";

let root: string;
beforeEach(() => {
  root = mkdtempSync(join(tmpdir(), "trimline-test-"));
});
afterEach(() => rmSync(root, { recursive: true }));

const openDirectory = (directory = root) => openDataDirectory(directory, { log() {} });
async function receiveMessages({ aws }: DataDirectory) {
  const command = new ReceiveMessageCommand({ QueueUrl: aws.queueUrl, MaxNumberOfMessages: 10 });
  return (await aws.sqs.send(command)).Messages ?? [];
}

test("restores visible and in-flight messages after a restart, but not deleted ones", async () => {
  const first = await openDirectory();
  first.aws.enqueue("finished");
  const [{ ReceiptHandle }] = await receiveMessages(first);
  await first.aws.sqs.send(new DeleteMessageCommand({ QueueUrl: first.aws.queueUrl, ReceiptHandle }));
  first.aws.enqueue("in work");
  await receiveMessages(first);
  first.aws.enqueue("waiting");
  await first.close();

  await (await openDirectory()).close();
  const third = await openDirectory();
  expect((await receiveMessages(third)).map(({ Body }) => Body).sort()).toEqual(["in work", "waiting"]);
  await third.close();
});

const parseS3Object = ({ Body }) => JSON.parse(Body).Records[0].s3.object;

test("sends an S3 event for a saved flight but not for a mapping", async () => {
  const dataDirectory = await openDirectory();
  for (const key of ["inbox/a+b ü.json", "schedule/a.json", "mappings/a.json"]) {
    writeFileSync(join(root, key), "{}");
  }
  await dataDirectory.waitUntilIdle();
  const objects = (await receiveMessages(dataDirectory)).map(parseS3Object);
  expect(objects.sort((a, b) => a.key.localeCompare(b.key))).toMatchObject([
    // The output of `printf {} | md5sum`.
    { key: "inbox/a%2Bb+%C3%BC.json", eTag: "99914b932bd37a50b983c5e7c90ae93b" },
    { key: "schedule/a.json" },
  ]);
  await dataDirectory.close();
});

test("retains each version of an upload until its event is processed, across a restart", async () => {
  const first = await openDirectory();
  const contents = ['{"flight":"XX1"}', '{"flight":"XX22"}'];
  for (const text of contents) {
    writeFileSync(join(root, "inbox", "export ü.json"), text);
    await first.waitUntilIdle();
  }
  await first.close();

  const second = await openDirectory();
  const { s3, sqs, bucket, queueUrl } = second.aws;
  const storedContents: string[] = [];
  for (const message of await receiveMessages(second)) {
    const { versionId, eTag } = parseS3Object(message);
    const object = await new Bucket(s3, bucket).get("inbox/export ü.json", { versionId });
    expect(object.etag).toBe(`"${eTag}"`);
    storedContents.push(Buffer.from(object.bytes).toString());
    await sqs.send(new DeleteMessageCommand({ QueueUrl: queueUrl, ReceiptHandle: message.ReceiptHandle }));
  }
  expect(storedContents.sort()).toEqual(contents);
  expect(readdirSync(join(root, ".state", "uploads"))).toEqual([]);
  await second.close();
});

test("rejects a second service on the same directory", async () => {
  const first = await openDirectory();
  await expect(openDirectory()).rejects.toMatchObject({
    errors: [matchDiagnostic("serve.directoryLocked", {})],
  });
  await first.close();
  await (await openDirectory()).close();
});

test("stays locked by another process until that process exits", async () => {
  const lockModuleUrl = new URL("../../../../cli/local/data-directory/lock.ts", import.meta.url).href;
  const script = `globalThis.unlock = (await import("${lockModuleUrl}")).lockDataDirectory(process.argv[1]);
    console.log("held");
    process.stdin.resume();`;
  const child = spawn(process.execPath, ["--input-type=module", "--eval", script, root]);
  await once(child.stdout, "data");
  await expect(openDirectory()).rejects.toMatchObject({
    errors: [matchDiagnostic("serve.directoryLocked", {})],
  });
  child.kill("SIGKILL");
  await once(child, "exit");
  await (await openDirectory()).close();
});

test("rejects a path that is a file, or whose inbox is a symlink", async () => {
  writeFileSync(join(root, "file"), "");
  await expect(openDirectory(join(root, "file"))).rejects.toMatchObject({
    errors: [matchDiagnostic("serve.directoryUnusable", {})],
  });
  mkdirSync(join(root, "elsewhere"));
  symlinkSync(join(root, "elsewhere"), join(root, "inbox"));
  await expect(openDirectory()).rejects.toMatchObject({
    errors: [
      matchDiagnostic("serve.directoryUnusable", { reason: expect.stringContaining("inbox is a link") }),
    ],
  });
});
