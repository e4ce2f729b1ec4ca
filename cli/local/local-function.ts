import { once } from "node:events";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { pathToFileURL } from "node:url";
import { Worker } from "node:worker_threads";
import type { ServiceAssets } from "./assets.ts";
import type { FunctionThreadData, InvocationOutcome, ThreadInvocation } from "./function-thread.ts";

/** The settings that all functions of one service share. */
export interface FunctionSettings {
  assets: Pick<ServiceAssets, "functionsDirectory" | "threadScript">;
  environment: NodeJS.ProcessEnv;
  /** Returns the milliseconds that the handler adds to the local clock. */
  getClockOffset?(): number;
  onLogLine(line: string): void;
}

export interface LocalFunctionOptions extends FunctionSettings {
  name: "worker" | "api" | "nightly";
  timeoutSeconds: number;
  /** Maximum number of threads. Further events are queued. */
  concurrency: number;
}

/**
 * Runs a handler's bundle as Lambda does, with one thread per container. A solve blocks only its own thread, and can be
 * cancelled only by terminating that thread.
 */
export class LocalFunction<Event, Result> {
  readonly #options: LocalFunctionOptions;
  readonly #threads = new Set<Worker>();
  readonly #idleThreads: Worker[] = [];
  readonly #waiters: (() => void)[] = [];
  readonly #closeController = new AbortController();

  constructor(options: LocalFunctionOptions) {
    this.#options = options;
  }

  /** Loads the handler before its first event. */
  warm(): void {
    if (this.#threads.size === 0 && !this.#closeController.signal.aborted) {
      this.#idleThreads.push(this.#startThread());
    }
  }

  /** Rejects if the handler throws or times out, or if `signal` aborts. */
  async invoke(event: Event, signal?: AbortSignal): Promise<Result> {
    const thread = await this.#acquireThread();
    const outcome = await this.#run(thread, event, signal);
    if ("error" in outcome) {
      throw new Error(outcome.error);
    }
    return outcome.result as Result;
  }

  async close(): Promise<void> {
    this.#closeController.abort();
    await Promise.all([...this.#threads].map((thread) => thread.terminate()));
    for (const resume of this.#waiters.splice(0)) {
      resume();
    }
  }

  async #acquireThread(): Promise<Worker> {
    while (this.#idleThreads.length === 0 && this.#threads.size >= this.#options.concurrency) {
      await new Promise<void>((resolve) => this.#waiters.push(resolve));
    }
    this.#closeController.signal.throwIfAborted();
    return this.#idleThreads.pop() ?? this.#startThread();
  }

  async #run(thread: Worker, event: Event, signal?: AbortSignal): Promise<InvocationOutcome> {
    const { name, timeoutSeconds, getClockOffset } = this.#options;
    const controller = new AbortController();
    const abort = (reason: string): void => controller.abort(new Error(`The ${name} function ${reason}.`));
    const onCancel = (): void => abort("was cancelled");
    const onExit = (): void => abort("was stopped");
    const timer = setTimeout(() => abort(`timed out after ${timeoutSeconds} s`), timeoutSeconds * 1000);
    signal?.addEventListener("abort", onCancel);
    thread.once("exit", onExit);
    try {
      signal?.throwIfAborted();
      const deadline = Date.now() + timeoutSeconds * 1000;
      const clockOffsetMs = getClockOffset?.() ?? 0;
      thread.postMessage({ event, deadline, clockOffsetMs } satisfies ThreadInvocation);
      const [outcome] = await once(thread, "message", { signal: controller.signal });
      this.#idleThreads.push(thread);
      this.#waiters.shift()?.();
      return outcome as InvocationOutcome;
    } catch (error) {
      const reason = controller.signal.reason ?? error;
      await thread.terminate();
      throw reason;
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener("abort", onCancel);
      thread.off("exit", onExit);
    }
  }

  #startThread(): Worker {
    const { name, assets, environment, onLogLine } = this.#options;
    const moduleUrl = pathToFileURL(join(assets.functionsDirectory, `${name}.mjs`)).href;
    const thread = new Worker(assets.threadScript, {
      workerData: { name, moduleUrl } satisfies FunctionThreadData,
      env: environment,
      stdout: true,
      stderr: true,
    });
    for (const input of [thread.stdout, thread.stderr]) {
      createInterface({ input }).on("line", onLogLine);
    }
    thread.on("error", (error) => onLogLine(`The ${name} function crashed: ${String(error)}`));
    thread.once("exit", () => this.#removeThread(thread));
    this.#threads.add(thread);
    return thread;
  }

  #removeThread(thread: Worker): void {
    this.#threads.delete(thread);
    if (this.#idleThreads.includes(thread)) {
      this.#idleThreads.splice(this.#idleThreads.indexOf(thread), 1);
    }
    this.#waiters.shift()?.();
  }
}
