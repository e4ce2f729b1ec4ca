import { cpSync, existsSync, mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test, vi } from "vitest";
import { bundleForNode } from "../../infra/bundle.ts";
import { createGatewayEvent } from "./gateway-event.ts";
import { ROOT, synthesiseApp } from "./template.ts";

type SynthesisedApp = Awaited<ReturnType<typeof synthesiseApp>>;

/** Runs examples/cdk/app.ts in a directory whose only packages are the CDK and Trimline's built constructs. */
export function defineConsumerAppTests(stack: SynthesisedApp, directory: string) {
  let app: SynthesisedApp;
  const listRoutes = () =>
    app.template.listResources("ApiGatewayV2::Route").map(({ Properties }) => Properties);
  beforeAll(async () => {
    const packageDirectory = join(directory, "node_modules", "trimline");
    const peers = ["aws-cdk-lib", "constructs"];
    mkdirSync(packageDirectory, { recursive: true });
    for (const name of peers) {
      symlinkSync(join(ROOT, "node_modules", name), join(directory, "node_modules", name), "junction");
    }
    await bundleForNode({
      entryPoints: { cdk: "infra/index.ts" },
      outdir: join(packageDirectory, "dist"),
      external: peers,
    });
    cpSync(
      stack.getCodeDirectory(stack.template.findHandler("worker")),
      join(packageDirectory, "dist", "functions"),
      {
        recursive: true,
      },
    );
    cpSync(join(ROOT, "package.json"), join(packageDirectory, "package.json"));
    cpSync(join(ROOT, "examples", "cdk", "app.ts"), join(directory, "app.mts"));
    app = await synthesiseApp(join(directory, "app.mts"), join(directory, "cdk.out"));
  });

  test("deploys the bundles shipped in the package", () => {
    const codeDirectory = app.getCodeDirectory(app.template.findHandler("worker"));
    expect(
      ["worker.mjs", "api.mjs", "highs.wasm"].filter((name) => !existsSync(join(codeDirectory, name))),
    ).toEqual([]);
  });

  test("requires a token from the `jwt` issuer on every API route", () => {
    const authorizer = app.template.getResource("ApiGatewayV2::Authorizer");
    expect(authorizer.Properties.JwtConfiguration).toEqual({
      Issuer: "https://login.example.com",
      Audience: ["load-control"],
    });
    const protectedRoute = {
      AuthorizationType: "JWT",
      AuthorizerId: `<${authorizer.id}>`,
      AuthorizationScopes: ["plans"],
    };
    expect(listRoutes().filter(({ RouteKey }) => RouteKey.endsWith("/{proxy+}"))).toMatchObject([
      protectedRoute,
      protectedRoute,
      protectedRoute,
    ]);
    const { Variables } = app.template.findHandler("api").Properties.Environment;
    expect(JSON.parse(Variables.ROLE_SETTINGS)).toMatchObject({
      claim: "groups",
      controller: "load-control",
    });
    expect(Variables.FORBID_INLINE_AIRCRAFT).toBe("true");
  });

  test("serves the page's files on public routes, from a function that may only write logs", async () => {
    const site = app.template.findHandler("site");
    const publicRoutes = listRoutes().filter(({ RouteKey }) => !RouteKey.endsWith("/{proxy+}"));
    expect(publicRoutes.map(({ RouteKey }) => RouteKey)).toEqual(
      expect.arrayContaining(["GET /", "GET /page.js", "GET /settings.json"]),
    );
    expect(app.template.listHandlerPermissions("site").filter((line) => !line.startsWith("logs:"))).toEqual(
      [],
    );

    vi.stubEnv("SITE_SETTINGS", site.Properties.Environment.Variables.SITE_SETTINGS);
    const { handler } = await import(join(app.getCodeDirectory(site), "site.mjs"));
    vi.unstubAllEnvs();
    for (const { RouteKey, AuthorizationType, AuthorizationScopes = [], Target } of publicRoutes) {
      expect([AuthorizationType, AuthorizationScopes]).toEqual(["NONE", []]);
      const integration = app.template.getResource("ApiGatewayV2::Integration", /<(\w+)>/.exec(Target)[1]);
      expect(integration.Properties.IntegrationUri).toBe(`<${site.id}.Arn>`);
      expect((await handler(createGatewayEvent(...RouteKey.split(" ")))).statusCode, RouteKey).toBe(200);
    }
    expect(JSON.parse((await handler(createGatewayEvent("GET", "/settings.json"))).body).signIn).toEqual({
      issuer: "https://login.example.com",
      clientId: "trimline-page",
      scopes: ["openid", "profile", "plans"],
    });
  });

  test("creates no function or alarm for an omitted trigger", () => {
    expect(app.template.findHandler("nightly")).toBeUndefined();
    expect(app.template.listResources("CloudWatch::Alarm", "MonitoringNight")).toEqual([]);
    expect(app.template.listResources("CloudWatch::Alarm")).toHaveLength(7);
  });

  test("with `planRetention`, expires plans before flight records, and never expires aircraft or scheduled files", () => {
    const { Rules } = app.template.getResource("S3::Bucket", "PlannerBucket").Properties
      .LifecycleConfiguration;
    const expiryDaysByPrefix = Object.fromEntries(Rules.map((rule) => [rule.Prefix, rule.ExpirationInDays]));
    expect(expiryDaysByPrefix).toMatchObject({ "plans/": 400, "inbox/": 400, "ledger/": 430 });
    expect(expiryDaysByPrefix).not.toHaveProperty("aircraft/");
    expect(expiryDaysByPrefix["schedule/"]).toBeUndefined();
  });
}
