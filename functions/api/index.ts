import { handle } from "hono/aws-lambda";
import { readServiceOptions } from "../environment.ts";
import { readAccessSettings } from "./access/index.ts";
import { createApi } from "./app.ts";

export const handler = handle(createApi({ ...readServiceOptions("api"), access: readAccessSettings() }));
