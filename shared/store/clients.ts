// Connection settings for the AWS clients, so that neither a frozen function nor a stalled socket loses a request.

import { Agent as HttpAgent } from "node:http";
import { Agent as HttpsAgent } from "node:https";

export interface ClientTimeouts {
  /** Timeout for establishing a connection. */
  connectionMs: number;
  /** Timeout for socket inactivity, including within a body. */
  socketMs: number;
  /** Time without a call after which the pooled connections are discarded. */
  idleMs: number;
}

/** A stall costs 4 s, so all four attempts of a call fit in the API's 29 s. */
const TIMEOUTS: ClientTimeouts = { connectionMs: 3000, socketMs: 4000, idleMs: 3000 };
const MAX_ATTEMPTS = 4;

interface ClientSettings {
  maxAttempts: number;
  requestHandler: {
    connectionTimeout: number;
    socketTimeout: number;
    httpAgent: HttpAgent;
    httpsAgent: HttpsAgent;
  };
}

/** The part of an SDK client that is used here. Its `deserialize` step runs once per attempt. */
interface MiddlewareClient {
  middlewareStack: {
    add(
      middleware: <Args, Output>(next: (args: Args) => Promise<Output>) => (args: Args) => Promise<Output>,
      options: { step: "deserialize"; priority: "low" },
    ): void;
  };
}

/**
 * Creates a client that discards its pooled connections after an idle period, and after a connection error.
 *
 * While Lambda has a function frozen, the server closes its connections unnoticed, and the SDK would spend each attempt
 * on another dead one. Timers do not run in a frozen function, so idle time is read from the clock.
 */
export function createAwsClient<AwsClient extends MiddlewareClient>(
  create: (settings: ClientSettings) => AwsClient,
  timeouts: ClientTimeouts = TIMEOUTS,
): AwsClient {
  const agents = {
    httpAgent: new HttpAgent({ keepAlive: true }),
    httpsAgent: new HttpsAgent({ keepAlive: true }),
  };
  const client = create({
    maxAttempts: MAX_ATTEMPTS,
    requestHandler: { connectionTimeout: timeouts.connectionMs, socketTimeout: timeouts.socketMs, ...agents },
  });
  const destroyIdleSockets = (): void => {
    for (const socket of Object.values(agents).flatMap((agent) => Object.values(agent.freeSockets).flat())) {
      socket?.destroy();
    }
  };

  let lastResponseTime = Date.now();
  client.middlewareStack.add(
    (next) => async (args) => {
      if (Date.now() - lastResponseTime > timeouts.idleMs) {
        destroyIdleSockets();
      }
      try {
        const response = await next(args);
        lastResponseTime = Date.now();
        return response;
      } catch (error) {
        destroyIdleSockets();
        throw error;
      }
    },
    // Runs below the step that turns a status such as 404 into an error, so it catches only connection errors.
    { step: "deserialize", priority: "low" },
  );
  return client;
}
