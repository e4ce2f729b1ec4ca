import { config } from "zod";

// Otherwise zod calls `new Function` when a schema is created, which violates the content security policy.
config({ jitless: true });
