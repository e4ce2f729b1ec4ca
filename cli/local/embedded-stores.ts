// fauxqs accepts stores as an option but does not export their classes, so this file alone imports them by path. The
// package version is pinned, and it is bundled into the command.
import { S3Store } from "../../node_modules/fauxqs/dist/s3/s3Store.js";
import { MessageSpy, type SpyMessage, type SqsSpyMessage } from "../../node_modules/fauxqs/dist/spy.js";

export { S3Error } from "../../node_modules/fauxqs/dist/common/errors.js";
export type { S3Object } from "../../node_modules/fauxqs/dist/s3/s3Types.js";
export { SnsStore } from "../../node_modules/fauxqs/dist/sns/snsStore.js";
export { SqsStore } from "../../node_modules/fauxqs/dist/sqs/sqsStore.js";

type ObjectListing = ReturnType<S3Store["listObjects"]>;
type ListObjectsOptions = Parameters<S3Store["listObjects"]>[1];

/**
 * Lists keys in code unit order, as S3 does. fauxqs sorts by locale but paginates by code unit, which skips keys
 * between pages when letter case or punctuation is mixed.
 */
export class OrderedS3Store extends S3Store {
  override listObjects(bucket: string, options: ListObjectsOptions = {}): ObjectListing {
    const { prefix, delimiter, maxKeys = 1000 } = options;
    const startAfter = options.startAfter ?? options.marker ?? "";
    const listing = super.listObjects(bucket, { prefix, delimiter, maxKeys: Number.POSITIVE_INFINITY });
    const names = [...listing.objects.map((object) => object.key), ...listing.commonPrefixes]
      .filter((name) => name > startAfter)
      .sort();
    const page = new Set(names.slice(0, maxKeys));
    return {
      objects: listing.objects.filter(({ key }) => page.has(key)).sort((a, b) => (a.key < b.key ? -1 : 1)),
      commonPrefixes: listing.commonPrefixes.filter((name) => page.has(name)),
      isTruncated: names.length > maxKeys,
    };
  }
}

/** A message that was `published` to a queue, `consumed` from it, or moved to its `dlq`. */
export type QueueChange = SqsSpyMessage;

/** Calls `onChange` synchronously for each queue change, and retains no messages. */
export class QueueObserver extends MessageSpy {
  readonly #onChange: (change: QueueChange) => void;

  constructor(onChange: (change: QueueChange) => void) {
    super();
    this.#onChange = onChange;
  }

  override addMessage(message: SpyMessage): void {
    if (message.service === "sqs") {
      this.#onChange(message);
    }
  }
}
