// The OpenAPI document, generated from the schemas that the routes and the readers use.

import type { Api } from "./context.ts";
import { eventBody, filesBody, placementsBody, STEP_BODIES } from "./schemas.ts";

const GATEWAY_ERROR_CONTENT = {
  "application/json": { schema: { type: "object", properties: { message: { type: "string" } } } },
};
const PROBLEM_CONTENT = { "application/problem+json": { schema: { $ref: "#/components/schemas/Problem" } } };

const COMMON_RESPONSES = {
  401: {
    description: "From the gateway: the token is missing, expired, or for another audience.",
    content: GATEWAY_ERROR_CONTENT,
  },
  403: {
    description:
      "From the gateway: the signature, policy or scope does not allow it. As a problem: the caller lacks the role or the station.",
    content: { ...GATEWAY_ERROR_CONTENT, ...PROBLEM_CONTENT },
  },
  429: {
    description: "From the gateway: too many requests. Wait, and send it again.",
    content: GATEWAY_ERROR_CONTENT,
  },
  500: { description: "Internal error. The request is safe to retry.", content: PROBLEM_CONTENT },
};

export function addOpenApiRoute(api: Api): void {
  const registry = api.openAPIRegistry;
  for (const [name, schema] of Object.entries({
    Placements: placementsBody,
    Files: filesBody,
    Event: eventBody,
    ...STEP_BODIES,
  })) {
    registry.register(name, schema);
  }
  registry.registerComponent("securitySchemes", "iam", {
    type: "apiKey",
    in: "header",
    name: "Authorization",
    description: "AWS Signature Version 4, for the service `execute-api`. The default.",
    "x-amazon-apigateway-authtype": "awsSigv4",
  });
  registry.registerComponent("securitySchemes", "jwt", {
    type: "http",
    scheme: "bearer",
    bearerFormat: "JWT",
    description: "Where the stack was deployed with a JWT authoriser.",
  });
  api.get("/openapi.json", (context) => {
    const document = api.getOpenAPI31Document({
      openapi: "3.1.0",
      info: {
        title: "Trimline",
        version: "1",
        description: "Plans an aircraft's load within every limit, and issues the flight's documents.",
      },
      security: [{ iam: [] }, { jwt: [] }],
    });
    for (const operation of Object.values(document.paths ?? {}).flatMap((path) => Object.values(path))) {
      operation.responses = { ...COMMON_RESPONSES, ...operation.responses };
    }
    return context.json(document);
  });
}
