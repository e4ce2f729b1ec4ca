// Emulates one Lambda container: loads a handler once, and processes one event at a time.
import { randomUUID } from "node:crypto";
import { parentPort, workerData } from "node:worker_threads";
import type { Context } from "aws-lambda";

export interface FunctionThreadData {
  name: string;
  moduleUrl: string;
}

export interface ThreadInvocation {
  event: unknown;
  /** In epoch milliseconds. */
  deadline: number;
  clockOffsetMs: number;
}

export type InvocationOutcome = { result: unknown } | { error: string };

type LambdaHandler = (event: unknown, context: Partial<Context>) => Promise<unknown>;

const { name, moduleUrl } = workerData as FunctionThreadData;
const { handler } = (await import(moduleUrl)) as { handler: LambdaHandler };

async function invokeHandler(invocation: ThreadInvocation): Promise<InvocationOutcome> {
  const { event, deadline, clockOffsetMs } = invocation;
  process.env.CLOCK_OFFSET_MS = String(clockOffsetMs);
  try {
    const result = await handler(event, {
      functionName: name,
      functionVersion: "$LATEST",
      invokedFunctionArn: `arn:aws:lambda:local:000000000000:function:${name}`,
      awsRequestId: randomUUID(),
      getRemainingTimeInMillis: () => deadline - Date.now(),
    });
    return { result };
  } catch (error) {
    return { error: error instanceof Error ? error.message : String(error) };
  }
}

parentPort?.on("message", async (invocation: ThreadInvocation) => {
  parentPort?.postMessage(await invokeHandler(invocation));
});
