import { readIntegerVariable, readServiceOptions } from "../environment.ts";
import { createWorkerHandler } from "./worker.ts";

export const handler = createWorkerHandler({
  ...readServiceOptions("worker"),
  maxReceives: readIntegerVariable("MAX_RECEIVES"),
});
