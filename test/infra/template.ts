// Reads a synthesised template, with each reference converted to a string for comparison.
import { execFile } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";

export const ROOT = join(import.meta.dirname, "..", "..");

/** Runs a CDK app like the `cdk` command, but without calls to AWS. */
export async function synthesiseApp(app: string, outdir: string, context: object = {}) {
  const env = { ...process.env, CDK_OUTDIR: outdir, CDK_CONTEXT_JSON: JSON.stringify(context) };
  const { stderr } = await promisify(execFile)(process.execPath, [app], { env });
  const names = readdirSync(outdir);
  const readJson = (name: string | undefined) => JSON.parse(readFileSync(join(outdir, String(name)), "utf8"));
  return {
    stderr,
    template: new StackTemplate(readJson(names.find((name) => name.endsWith(".template.json")))),
    /** Returns the directory in which a function's code is staged for upload. */
    getCodeDirectory: (lambda: TemplateResource) =>
      join(outdir, `asset.${lambda.Properties.Code.S3Key.replace(".zip", "")}`),
  };
}

type TemplateJson = ReturnType<typeof JSON.parse>;
export interface TemplateResource {
  id: string;
  Type: string;
  Properties: TemplateJson;
  DeletionPolicy?: string;
  UpdateReplacePolicy?: string;
}

export class StackTemplate {
  readonly resources: TemplateResource[];
  readonly outputs: Record<string, { Value: string }>;

  constructor(json: TemplateJson) {
    const { Resources, Outputs = {} } = flattenReferences(json);
    this.resources = Object.entries<TemplateResource>(Resources).map(([id, resource]) => ({
      ...resource,
      id,
    }));
    this.outputs = Outputs;
  }

  listResources(type: string, idPrefix = "") {
    return this.resources.filter(({ Type, id }) => Type === `AWS::${type}` && id.startsWith(idPrefix));
  }

  getResource(type: string, idPrefix = "") {
    const matches = this.listResources(type, idPrefix);
    if (matches.length !== 1) {
      throw new Error(`Expected one ${type} named ${idPrefix}..., and found ${matches.length}.`);
    }
    return matches[0];
  }

  findHandler(name: string) {
    return this.listResources("Lambda::Function").filter(
      ({ Properties }) => Properties.Handler === `${name}.handler`,
    )[0];
  }

  /** Formats each permission as `action resource`. */
  listRolePermissions(roleId: string) {
    return this.listResources("IAM::Policy")
      .filter(({ Properties }) => Properties.Roles.includes(`<${roleId}>`))
      .flatMap(listPolicyPermissions);
  }

  listHandlerPermissions(name: string) {
    return this.listRolePermissions(this.findHandler(name).Properties.Role.replace(/^<|\.Arn>$/g, ""));
  }
}

export function listPolicyPermissions(policy: TemplateResource): string[] {
  return policy.Properties.PolicyDocument.Statement.flatMap((statement: TemplateJson) => {
    if (statement.Effect !== "Allow" || statement.Condition) {
      throw new Error("Expected an Allow statement without a Condition.");
    }
    const resources = [statement.Resource].flat();
    return [statement.Action]
      .flat()
      .flatMap((action) => resources.map((resource) => `${action} ${resource}`));
  });
}

/** `{ Ref: "A" }` becomes `<A>`, and `{ "Fn::GetAtt": ["A", "Arn"] }` becomes `<A.Arn>`. */
function flattenReferences(value: TemplateJson): TemplateJson {
  if (Array.isArray(value)) {
    return value.map(flattenReferences);
  }
  if (typeof value !== "object" || value === null) {
    return value;
  }
  if (value.Ref || value["Fn::GetAtt"]) {
    return `<${value.Ref ?? value["Fn::GetAtt"].join(".")}>`;
  }
  if (value["Fn::Join"]) {
    return flattenReferences(value["Fn::Join"][1]).join(value["Fn::Join"][0]);
  }
  return Object.fromEntries(Object.entries(value).map(([key, child]) => [key, flattenReferences(child)]));
}
