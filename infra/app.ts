// The repository's CDK app. cdk.json runs it and holds its settings.
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { App, Validations } from "aws-cdk-lib";
import { AwsSolutionsChecks } from "cdk-nag";
import { buildFunctions } from "../scripts/service-assets.ts";
import { BUNDLES_CONTEXT_KEY } from "./handler-function.ts";
import { parseStackProps } from "./settings.ts";
import { TrimlineStack } from "./trimline-stack.ts";

const bundleDirectory = await mkdtemp(join(tmpdir(), "trimline-"));
try {
  const app = new App({ context: { [BUNDLES_CONTEXT_KEY]: bundleDirectory } });
  const props = parseStackProps(app.node.tryGetContext("trimline"));
  await buildFunctions(bundleDirectory);
  new TrimlineStack(app, props.stackName ?? "Trimline", props);
  Validations.of(app).addPlugins(new AwsSolutionsChecks(app));
  app.synth();
} finally {
  await rm(bundleDirectory, { recursive: true, force: true });
}
