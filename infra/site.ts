import { readdirSync } from "node:fs";
import { join } from "node:path";
import { Duration, Stack, Validations } from "aws-cdk-lib";
import { type HttpApi, HttpMethod, HttpNoneAuthorizer } from "aws-cdk-lib/aws-apigatewayv2";
import { HttpLambdaIntegration } from "aws-cdk-lib/aws-apigatewayv2-integrations";
import { Construct } from "constructs";
import {
  getPageFilePath,
  PAGE_DIRECTORY,
  SETTINGS_PATH,
  type SiteSettings,
} from "../functions/site/settings.ts";
import { createFunction, type HandlerResources, resolveBundleDirectory } from "./handler-function.ts";
import type { JwtSettings } from "./jwt.ts";
import { DEFAULT_MEMORY_MB } from "./memory.ts";

/** Serves the planning page at the API's origin. The page's files are the only public routes. */
export function addSite(
  parent: Construct,
  resources: HandlerResources,
  httpApi: HttpApi,
  jwt: JwtSettings & { clientId: string },
): void {
  const { issuer, clientId, scopes = [], signInScopes, signInParameters, providerOrigins } = jwt;
  const settings: SiteSettings = {
    signIn: {
      issuer,
      clientId,
      scopes: signInScopes ?? [...new Set(["openid", "profile", ...scopes])],
      parameters: signInParameters,
    },
    providerOrigins,
  };
  const scope = new Construct(parent, "Site");
  const handler = createFunction(scope, {
    resources,
    name: "site",
    description: "Trimline: serves the planning page's files",
    memorySize: DEFAULT_MEMORY_MB.site,
    timeout: Duration.seconds(10),
    environment: { SITE_SETTINGS: Stack.of(scope).toJsonString(settings) },
  });

  const integration = new HttpLambdaIntegration("Site", handler, { scopePermissionToRoute: false });
  const files = readdirSync(join(resolveBundleDirectory(scope), PAGE_DIRECTORY));
  for (const path of [...files.map(getPageFilePath), SETTINGS_PATH]) {
    const [route] = httpApi.addRoutes({
      path,
      methods: [HttpMethod.GET],
      integration,
      authorizer: new HttpNoneAuthorizer(),
      // Overrides the API's default scopes, as AWS rejects scopes without an authoriser.
      authorizationScopes: [],
    });
    Validations.of(route).acknowledge({
      id: "AwsSolutions-APIG4",
      reason:
        "A browser needs the page's files before it can sign in. They hold no data, and their function reads none.",
    });
  }
}
