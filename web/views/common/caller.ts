import { createContext } from "preact";
import { useContext } from "preact/hooks";
import type { CallerInfo } from "../../server/api.ts";

export const CallerContext = createContext<CallerInfo>({ roles: [] });

export function useCaller(): CallerInfo {
  return useContext(CallerContext);
}
