import { Stack } from "aws-cdk-lib";
import { Alarm, AlarmStatusWidget, Dashboard } from "aws-cdk-lib/aws-cloudwatch";
import { SnsAction } from "aws-cdk-lib/aws-cloudwatch-actions";
import { PolicyStatement, ServicePrincipal } from "aws-cdk-lib/aws-iam";
import { Topic } from "aws-cdk-lib/aws-sns";
import { EmailSubscription } from "aws-cdk-lib/aws-sns-subscriptions";
import { Construct } from "constructs";
import { buildAlarmProps } from "./alarms.ts";
import { buildGraphRows } from "./dashboard.ts";
import type { MonitoredConstructs } from "./metrics.ts";
import { validateSetting } from "./setting-validation.ts";

/** The recipient of alarm notifications. */
export interface MonitoringSettings {
  /**
   * Receives an email when an alarm is raised and when it clears. The recipient must first confirm the subscription.
   * @default - alarms are only published to the topic
   */
  readonly alarmEmail?: string;
}

/** The props of {@link Monitoring}. */
export interface MonitoringProps extends MonitoredConstructs, MonitoringSettings {}

/** Alarms and a dashboard for a planner and its triggers. */
export class Monitoring extends Construct {
  /** Receives every alarm notification. Subscribe a pager here. */
  readonly topic: Topic;
  /** Each alarm's name is a section of docs/operating.md. */
  readonly alarms: Alarm[];
  /** Shows the alarms, the plans, the queue and the functions. */
  readonly dashboard: Dashboard;

  constructor(scope: Construct, id: string, props: MonitoringProps) {
    super(scope, id);
    validateSetting("alarmEmail", props.alarmEmail);
    this.topic = new Topic(this, "Topic", { displayName: "Trimline alarms", enforceSSL: true });
    // `enforceSSL` replaces the topic's default policy, which allowed CloudWatch to publish.
    this.topic.addToResourcePolicy(
      new PolicyStatement({
        principals: [new ServicePrincipal("cloudwatch.amazonaws.com")],
        actions: ["sns:Publish"],
        resources: [this.topic.topicArn],
        conditions: { StringEquals: { "aws:SourceAccount": Stack.of(this).account } },
      }),
    );
    if (props.alarmEmail !== undefined) {
      this.topic.addSubscription(new EmailSubscription(props.alarmEmail));
    }

    this.alarms = Object.entries(buildAlarmProps(props)).map(([name, settings]) => {
      const alarmDescription = `${settings.alarmDescription} Runbook: "${name}" in Trimline's docs/operating.md.`;
      const alarm = new Alarm(this, name, { ...settings, alarmDescription });
      alarm.addAlarmAction(new SnsAction(this.topic));
      alarm.addOkAction(new SnsAction(this.topic));
      return alarm;
    });
    const statusWidget = new AlarmStatusWidget({ title: "Alarms", alarms: this.alarms, width: 24 });
    this.dashboard = new Dashboard(this, "Dashboard", {
      widgets: [[statusWidget], ...buildGraphRows(props)],
    });
  }
}
