// `npm start`: plans the example flights through the drop folder and the worker, on the embedded S3 and SQS.
import { readFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { InputError } from "../../shared/domain/errors.ts";
import { PREFIXES } from "../../shared/store/keys.ts";
import { EXIT_STATUS } from "../exit-status.ts";
import { stderr, stdout } from "../terminal.ts";
import { openAssets, type ServiceAssets } from "./assets.ts";
import { startLocalService, uploadExamples } from "./local-service.ts";
import { LOOPBACK } from "./loopback.ts";
import { type AnyReceipt, describeReceipt, parseReceiptObject } from "./messages.ts";
import { waitUntilDrained } from "./queue-poller.ts";
import { DEFAULT_PORT } from "./serve-options.ts";

const FEATURED_INPUT = `${PREFIXES.inbox}all-fits.json`;

async function planExamples(dataPath: string, assets: ServiceAssets): Promise<number> {
  const receipts = new Map<string, AnyReceipt>();
  const service = await startLocalService(dataPath, assets, {
    log: (line) => stderr.print([line]),
    onStored(key, body) {
      const receipt = parseReceiptObject(key, body);
      if (receipt) {
        receipts.set(receipt.input, receipt);
      }
    },
  });
  try {
    const { aws, root, isNew } = service.dataDirectory;
    if (!isNew) {
      await uploadExamples(aws, "aircraft", PREFIXES.aircraft);
    }
    const inputs = await uploadExamples(aws, "flights", PREFIXES.inbox);
    stdout.print([`Planning ${inputs.length} example flights from ${PREFIXES.inbox} ...`, ""]);
    await waitUntilDrained(aws);
    stdout.print(await readLoadsheetLines(root, receipts.get(FEATURED_INPUT)));
    for (const input of inputs) {
      const receipt = receipts.get(input);
      stdout.print(receipt ? describeReceipt(receipt) : [`${input}: failed`]);
    }
    stdout.print([
      "",
      `Plans and documents: ${join(root, PREFIXES.plans)}`,
      `Receipts:            ${join(root, PREFIXES.outbox)}`,
      `To see them on the planning page: npx trimline serve --data ${dataPath}`,
      ...formatDayLink(receipts.get(FEATURED_INPUT)),
    ]);
    // One example intentionally has no safe plan, so `unsafe` is not a failure.
    const hasFailure = inputs.some((input) => [undefined, "refused"].includes(receipts.get(input)?.outcome));
    return hasFailure ? EXIT_STATUS.internalError : EXIT_STATUS.safe;
  } finally {
    await service.close();
  }
}

/** The page opens on the current date, so link to the date of the examples. */
function formatDayLink(receipt: AnyReceipt | undefined): string[] {
  const date = receipt && "flight" in receipt ? receipt.flight?.date : undefined;
  return date ? [`and open http://${LOOPBACK}:${DEFAULT_PORT}/#/day/${date}`] : [];
}

async function readLoadsheetLines(root: string, receipt: AnyReceipt | undefined): Promise<string[]> {
  if (receipt?.outcome !== "planned" && receipt?.outcome !== "unchanged") {
    return [];
  }
  return (await readFile(join(root, dirname(receipt.plan), "loadsheet.txt"), "utf8")).split(/\r?\n/);
}

const assets = await openAssets();
try {
  process.exitCode = await planExamples(process.argv[2] ?? join("out", "examples"), assets);
} catch (error) {
  if (!(error instanceof InputError)) {
    throw error;
  }
  stderr.print([error.message]);
  process.exitCode = EXIT_STATUS.invalidInput;
} finally {
  await assets.close();
}
