// Trimline in an airline's own CDK app: the drop folder, the API and the planning page with sign-in, but no nightly
// run.
import { App, Duration, Stack } from "aws-cdk-lib";
import { Role, ServicePrincipal } from "aws-cdk-lib/aws-iam";
import { DropFolder, Monitoring, Planner, PlanningApi } from "trimline/cdk";

const app = new App();
const stack = new Stack(app, "LoadControl");

const planner = new Planner(stack, "Planner", {
  timeZone: "Europe/Berlin",
  forbidInlineAircraft: true,
  planRetention: Duration.days(400),
});
const dropFolder = new DropFolder(stack, "DropFolder", { planner });
const api = new PlanningApi(stack, "Api", {
  planner,
  jwt: {
    issuer: "https://login.example.com",
    audience: ["load-control"],
    scopes: ["plans"],
    clientId: "trimline-page",
    roles: { claim: "groups", controller: "load-control", stationsClaim: "stations" },
  },
});
new Monitoring(stack, "Monitoring", { planner, api, alarmEmail: "duty@example.com" });

const warehouse = new Role(stack, "Warehouse", {
  assumedBy: new ServicePrincipal("ecs-tasks.amazonaws.com"),
});
dropFolder.grantUse(warehouse);

app.synth();
