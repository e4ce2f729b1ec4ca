// The public routes have a separate function, so that an unauthenticated request never runs with bucket access.

import { fileURLToPath } from "node:url";
import { handle } from "hono/aws-lambda";
import { createPageRoutes } from "./page.ts";
import { PAGE_DIRECTORY } from "./settings.ts";

const pageDirectory = fileURLToPath(new URL(PAGE_DIRECTORY, import.meta.url));

export const handler = handle(createPageRoutes(pageDirectory, JSON.parse(process.env.SITE_SETTINGS ?? "{}")));
