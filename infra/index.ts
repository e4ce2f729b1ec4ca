// The package's "trimline/cdk" export.
export { DropFolder, type DropFolderProps } from "./drop-folder.ts";
export type { JwtSettings } from "./jwt.ts";
export { Monitoring, type MonitoringProps } from "./monitoring.ts";
export { NightlyRun, type NightlyRunProps } from "./nightly-run.ts";
export { Planner, type PlannerProps } from "./planner.ts";
export { PlanningApi, type PlanningApiProps } from "./planning-api.ts";
export { TrimlineStack, type TrimlineStackProps } from "./trimline-stack.ts";
