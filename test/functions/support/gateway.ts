import type { APIGatewayProxyEventV2 } from "aws-lambda";

export interface GatewayRequestOptions {
  headers?: Record<string, string>;
  time?: Date;
  /** Claims of a token that the gateway has verified. */
  claims?: Record<string, string>;
  context?: { getRemainingTimeInMillis(): number };
}

/** Builds the Lambda event of an HTTP API request, in payload format 2.0. */
export function buildGatewayEvent(
  method: string,
  url: string,
  body: Buffer | undefined,
  options: GatewayRequestOptions,
) {
  const [rawPath, rawQueryString = ""] = url.split("?");
  const domainName = "api.invalid";
  const time = options.time ?? new Date();
  const headers = { host: domainName, "content-type": "application/json", ...options.headers };
  const isBase64Encoded = headers["content-type"] !== "application/json";
  return {
    version: "2.0",
    routeKey: `${method} /{proxy+}`,
    rawPath,
    rawQueryString,
    headers,
    requestContext: {
      accountId: "123456789012",
      apiId: "api",
      ...(options.claims && { authorizer: { jwt: { claims: options.claims } } }),
      domainName,
      domainPrefix: "api",
      http: { method, path: rawPath, protocol: "HTTP/1.1", sourceIp: "127.0.0.1", userAgent: "test" },
      requestId: "request",
      routeKey: `${method} /{proxy+}`,
      stage: "$default",
      time: time.toUTCString(),
      timeEpoch: time.getTime(),
    },
    body: body?.toString(isBase64Encoded ? "base64" : "utf8"),
    isBase64Encoded,
  } satisfies APIGatewayProxyEventV2;
}

/** The body and headers of a multipart form of `[field, file name, content]`. */
export async function encodeMultipartForm(...parts: [string, string, string | object][]) {
  const data = new FormData();
  for (const [field, name, content] of parts) {
    data.append(field, new Blob([typeof content === "string" ? content : JSON.stringify(content)]), name);
  }
  const encoded = new Response(data);
  return {
    headers: { "content-type": String(encoded.headers.get("content-type")) },
    body: new Uint8Array(await encoded.arrayBuffer()),
  };
}
