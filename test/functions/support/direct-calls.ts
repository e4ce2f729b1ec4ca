// Executes SDK commands on the embedded stores, including conditional writes, without HTTP, which is about 50 times
// slower.

import { setImmediate } from "node:timers/promises";
import { checkConditionalWrite } from "../../../node_modules/fauxqs/dist/s3/conditionalWrites.js";

function toObjectMetadata({ key, etag, contentLength, lastModified }) {
  return {
    Key: key,
    ETag: etag,
    Size: contentLength,
    ContentLength: contentLength,
    LastModified: lastModified,
  };
}

function executeCommand(objects, enqueue, { name, input }) {
  const { Bucket, Key } = input;
  switch (name) {
    case "HeadObject":
    case "GetObject": {
      const object = objects.getObject(Bucket, Key);
      return { ...toObjectMetadata(object), Body: { transformToByteArray: async () => object.body } };
    }
    case "PutObject": {
      const headers = { "if-match": input.IfMatch, "if-none-match": input.IfNoneMatch };
      checkConditionalWrite(headers, objects.peekObject(Bucket, Key));
      return toObjectMetadata(objects.putObject(Bucket, Key, Buffer.from(input.Body), input.ContentType));
    }
    case "ListObjectsV2": {
      const startAfter = input.ContinuationToken ?? input.StartAfter;
      const page = objects.listObjects(Bucket, {
        prefix: input.Prefix,
        delimiter: input.Delimiter,
        startAfter,
      });
      const NextContinuationToken = page.isTruncated ? page.objects.at(-1).key : undefined;
      const CommonPrefixes = page.commonPrefixes.map((Prefix) => ({ Prefix }));
      return { Contents: page.objects.map(toObjectMetadata), CommonPrefixes, NextContinuationToken };
    }
    case "SendMessageBatch":
      for (const entry of input.Entries) {
        enqueue(entry.MessageBody);
      }
      return {};
    default:
      throw new Error(`${name} cannot be called directly.`);
  }
}

export async function callDirectly(objects, enqueue, call) {
  // Yields so that concurrent handlers interleave, as they would on a network.
  await setImmediate();
  try {
    return executeCommand(objects, enqueue, call);
  } catch (error) {
    throw Object.assign(error, { $metadata: { httpStatusCode: error.statusCode } });
  }
}
