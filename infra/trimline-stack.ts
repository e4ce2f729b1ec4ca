import { CfnOutput, Stack, type StackProps } from "aws-cdk-lib";
import { type IGrantable, ManagedPolicy } from "aws-cdk-lib/aws-iam";
import type { Construct } from "constructs";
import { acknowledgeWildcards } from "./access.ts";
import { DropFolder } from "./drop-folder.ts";
import { Monitoring, type MonitoringSettings } from "./monitoring.ts";
import { NightlyRun, type NightlySettings } from "./nightly-run.ts";
import { Planner, type PlannerProps } from "./planner.ts";
import { type ApiSettings, PlanningApi } from "./planning-api.ts";

/** The props of {@link TrimlineStack}: the settings of all its constructs. */
export interface TrimlineStackProps extends StackProps, PlannerProps, MonitoringSettings {
  /**
   * The API's authorisation and throttling.
   * @default - signed requests, 20 per second
   */
  readonly api?: ApiSettings;
  /**
   * The schedule of the nightly run.
   * @default - at 22:00, for the next day
   */
  readonly nightly?: NightlySettings;
}

/** The complete service: the planner, its three triggers and their monitoring. */
export class TrimlineStack extends Stack {
  /** The bucket, the queue and the worker. */
  readonly planner: Planner;
  /** The trigger on `inbox/`. */
  readonly dropFolder: DropFolder;
  /** The HTTPS API. */
  readonly api: PlanningApi;
  /** The daily run over `schedule/`. */
  readonly nightly: NightlyRun;
  /** The alarms and the dashboard. */
  readonly monitoring: Monitoring;

  constructor(scope: Construct, id: string, props: TrimlineStackProps = {}) {
    super(scope, id, { description: "Trimline, the aircraft load planner", ...props });
    const planner = new Planner(this, "Planner", props);
    const api = new PlanningApi(this, "Api", { ...props.api, planner });
    const nightly = new NightlyRun(this, "Nightly", { ...props.nightly, planner });
    this.planner = planner;
    this.api = api;
    this.nightly = nightly;
    this.dropFolder = new DropFolder(this, "DropFolder", { planner });
    this.monitoring = new Monitoring(this, "Monitoring", {
      planner,
      api,
      nightly,
      alarmEmail: props.alarmEmail,
    });

    this.addOutput("BucketName", planner.bucket.bucketName);
    this.addOutput("ApiUrl", api.url);
    this.addOutput("EventTopicArn", planner.eventTopic.topicArn);
    this.addOutput("NightlyFunctionName", nightly.handler.functionName);
    this.addOutput("WorkerLogGroupName", planner.worker.logGroup.logGroupName);
    this.addOutput("DeadLetterQueueArn", planner.deadLetterQueue.queueArn);
    this.addOutput("DeadLetterQueueUrl", planner.deadLetterQueue.queueUrl);
    this.addOutput("AlarmTopicArn", this.monitoring.topic.topicArn);
    this.addOutput("DashboardName", this.monitoring.dashboard.dashboardName);

    this.dropFolder.grantUse(
      this.addPolicy("UploaderPolicy", "Upload flights to Trimline and read the results"),
    );
    planner.grantServe(this.addPolicy("PlannerPolicy", "Run trimline serve on the deployed bucket"));
    if (!props.api?.jwt) {
      api.grantInvoke(this.addPolicy("CallerPolicy", "Call Trimline's API"));
      api.grantRole(
        this.addPolicy("ReaderPolicy", "Read flights, plans and aircraft through Trimline's API"),
        "reader",
      );
      api.grantRole(
        this.addPolicy("ControllerPolicy", "Plan and run flights through Trimline's API"),
        "controller",
      );
      api.grantRole(this.addPolicy("KeeperPolicy", "Store aircraft data through Trimline's API"), "keeper");
    } else if (props.api.jwt.clientId !== undefined) {
      this.addOutput("PageUrl", api.url);
    }
  }

  private addOutput(name: string, value: string): void {
    new CfnOutput(this, name, { value });
  }

  /**
   * Creates a policy that operators attach to their roles. Changing `description` replaces the policy, which detaches
   * it.
   */
  private addPolicy(name: string, description: string): IGrantable {
    const policy = new ManagedPolicy(this, name, { description });
    acknowledgeWildcards(
      policy,
      "Each wildcard matches the keys under one prefix, or the routes of this API.",
    );
    this.addOutput(`${name}Arn`, policy.managedPolicyArn);
    return policy;
  }
}
