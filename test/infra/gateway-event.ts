/**
 * Creates an event in payload format 2.0, following API Gateway's documented example and independent of the event that
 * `serve` builds. The gateway sends text unchanged, and binary bodies in base64.
 */
export function createGatewayEvent(
  method: string,
  target: string,
  request: { body?: unknown; headers?: object } = {},
) {
  const domainName = "a1b2c3d4e5.execute-api.eu-west-1.amazonaws.com";
  const { pathname, search, searchParams } = new URL(target, `https://${domainName}`);
  const bytes = Buffer.isBuffer(request.body) ? request.body : undefined;
  const routeKey = `${method} /{proxy+}`;
  return {
    version: "2.0",
    routeKey,
    rawPath: pathname,
    rawQueryString: search.slice(1),
    queryStringParameters: search ? Object.fromEntries(searchParams) : undefined,
    pathParameters: { proxy: pathname.slice(1) },
    headers: {
      accept: "*/*",
      "content-type": bytes ? "application/octet-stream" : "application/json",
      host: domainName,
      "x-forwarded-proto": "https",
      ...request.headers,
    },
    requestContext: {
      accountId: "123456789012",
      apiId: "a1b2c3d4e5",
      authorizer: {
        iam: { accountId: "123456789012", userArn: "arn:aws:iam::123456789012:user/controller" },
      },
      domainName,
      domainPrefix: "a1b2c3d4e5",
      http: { method, path: pathname, protocol: "HTTP/1.1", sourceIp: "192.0.2.1", userAgent: "curl/8.5.0" },
      requestId: "JKJaXmPLvHcESHA=",
      routeKey,
      stage: "$default",
      time: "01/Mar/2027:10:00:00 +0000",
      timeEpoch: Date.now(),
    },
    body: bytes ? bytes.toString("base64") : JSON.stringify(request.body),
    isBase64Encoded: bytes !== undefined,
  };
}
