import { createServer, type Server } from "node:http";
import { getRequestListener } from "@hono/node-server";
import type { Hono } from "hono";
import { createInputError } from "../../shared/domain/errors.ts";
import { openAssets, type ServiceAssets } from "./assets.ts";
import { type ServeBackend, startApiFunction } from "./backend.ts";
import { openDeployedBucket } from "./deployed-bucket.ts";
import { startLocalService } from "./local-service.ts";
import { closeServer, LOOPBACK, listenOnLoopback } from "./loopback.ts";
import { describeLogLine, describeReceipt, parseReceiptObject } from "./messages.ts";
import { DEFAULT_DATA_DIRECTORY, DEFAULT_PORT, type ServeOptions } from "./serve-options.ts";
import { createLocalSite } from "./site.ts";

export interface LocalServer {
  url: string;
  close(): Promise<void>;
}

/** Serves the planning page and runs the service's handlers on this machine. */
export async function startServer(
  options: ServeOptions & { assets?: ServiceAssets } = {},
): Promise<LocalServer> {
  const { port = DEFAULT_PORT, log = () => {} } = options;
  const cleanups: (() => Promise<void>)[] = [];
  const close = async (): Promise<void> => {
    for (const cleanup of cleanups.splice(0).reverse()) {
      await cleanup();
    }
  };

  // Bind the port first, so that a second instance fails without side effects. Early requests wait for `site`.
  let resolveSite: (site: Hono) => void = () => {};
  const site = new Promise<Hono>((resolve) => {
    resolveSite = resolve;
  });
  const handleRequest = async (request: Request): Promise<Response> => (await site).fetch(request);
  const server = createServer(getRequestListener(handleRequest));
  const url = `http://${LOOPBACK}:${await bindPort(server, port)}`;
  try {
    const assets = options.assets ?? (await openAssets());
    cleanups.push(assets.close);
    const backend = await startBackend(options, assets);
    cleanups.push(backend.close);
    resolveSite(createLocalSite({ backend, pageDirectory: assets.pageDirectory, log }));
  } catch (error) {
    await closeServer(server);
    await close();
    throw error;
  }
  cleanups.push(() => closeServer(server));
  return { url, close };
}

async function bindPort(server: Server, port: number): Promise<number> {
  try {
    return await listenOnLoopback(server, port);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code !== "EADDRINUSE" && code !== "EACCES") {
      throw error;
    }
    const diagnosticCode = code === "EADDRINUSE" ? "serve.portInUse" : "serve.portForbidden";
    throw createInputError(diagnosticCode, { port: String(port) });
  }
}

async function startBackend(options: ServeOptions, assets: ServiceAssets): Promise<ServeBackend> {
  const { log = () => {} } = options;
  if (options.bucket !== undefined) {
    return openDeployedBucket(options.bucket, { assets, onLogLine: (line) => log(describeLogLine(line)) });
  }
  const service = await startLocalService(options.data ?? DEFAULT_DATA_DIRECTORY, assets, {
    log,
    onStored(key, body) {
      const receipt = parseReceiptObject(key, body);
      for (const line of receipt ? describeReceipt(receipt) : []) {
        log(line);
      }
    },
  });
  const api = startApiFunction(service.settings);
  return {
    api,
    runNightly: service.runNightly,
    async close(): Promise<void> {
      await api.close();
      await service.close();
    },
  };
}
