// Sends API requests with the user's access token, and throws `ApiError` for error responses.

import { InputError, type Problem } from "../../shared/domain/errors.ts";
import type { Plan } from "../../shared/domain/plan.ts";
import { getAccessToken } from "./sign-in.ts";

interface ProblemDetails {
  title?: string;
  detail?: string;
  /** The only field in the gateway's own error responses. */
  message?: string;
  file?: string;
  errors?: Problem[];
  plan?: Plan;
}

export class ApiError extends Error {
  readonly status: number;
  readonly plan?: Plan;
  /** The validation errors of a rejected input, and the name of its file. */
  readonly errors: Problem[];
  readonly file?: string;

  constructor(status: number, { detail, title, message, plan, errors = [], file }: ProblemDetails) {
    super(detail ?? title ?? `The server responded with status ${status}${message ? `: ${message}` : ""}.`);
    this.status = status;
    this.plan = plan;
    this.errors = errors;
    this.file = file;
  }
}

interface ApiRequestOptions extends RequestInit {
  headers?: Record<string, string>;
  /** Default: no timeout. */
  timeoutMs?: number;
}

async function sendRequest(
  path: string,
  { timeoutMs, ...options }: ApiRequestOptions,
  token?: string,
): Promise<Response> {
  const headers = token ? { ...options.headers, Authorization: `Bearer ${token}` } : options.headers;
  const controller = new AbortController();
  const abortRequest = (): void => controller.abort();
  options.signal?.throwIfAborted();
  options.signal?.addEventListener("abort", abortRequest);
  const timer = timeoutMs && setTimeout(abortRequest, timeoutMs);
  try {
    return await fetch(path, { cache: "no-store", ...options, headers, signal: controller.signal });
  } catch (cause) {
    throw new Error("The server did not respond. Check the connection, and that the server is running.", {
      cause,
    });
  } finally {
    clearTimeout(timer);
  }
}

export async function requestApi(path: string, options: ApiRequestOptions = {}): Promise<Response> {
  const token = await getAccessToken();
  let response = await sendRequest(path, options, token);
  // The gateway rejects a token before the request has any effect, so even a POST is safe to retry.
  if (response.status === 401 && token) {
    response = await sendRequest(path, options, await getAccessToken(token));
  }
  if (response.ok) {
    return response;
  }
  throw new ApiError(response.status, await response.json().catch(() => ({})));
}

export async function getJson<Body>(path: string, options?: ApiRequestOptions): Promise<Body> {
  return (await requestApi(path, options)).json();
}

export async function postJson<Body>(
  path: string,
  body: unknown,
  options: ApiRequestOptions = {},
): Promise<Body> {
  const headers = { "Content-Type": "application/json", ...options.headers };
  return (await requestApi(path, { ...options, method: "POST", headers, body: JSON.stringify(body) })).json();
}

/** True if the request definitely had no effect. After any other failure, the server may have applied it. */
export function isRequestRejected(error: unknown): boolean {
  return error instanceof InputError || (error instanceof ApiError && error.status < 500);
}

/** Whether an input failed validation, on the server or in the page. */
export function hasValidationErrors(error: unknown): error is InputError | ApiError {
  return (error instanceof InputError || error instanceof ApiError) && error.errors.length > 0;
}
