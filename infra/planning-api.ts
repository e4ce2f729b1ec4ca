import { Duration, Stack } from "aws-cdk-lib";
import { AccessLogFormat } from "aws-cdk-lib/aws-apigateway";
import { HttpApi, HttpMethod, HttpStage, LogGroupLogDestination } from "aws-cdk-lib/aws-apigatewayv2";
import { HttpIamAuthorizer, HttpJwtAuthorizer } from "aws-cdk-lib/aws-apigatewayv2-authorizers";
import { HttpLambdaIntegration } from "aws-cdk-lib/aws-apigatewayv2-integrations";
import type { IGrantable } from "aws-cdk-lib/aws-iam";
import type { Function as LambdaFunction } from "aws-cdk-lib/aws-lambda";
import { Construct } from "constructs";
import { ROUTES_BY_ROLE, type Role } from "../functions/api/access/roles.ts";
import { grantAction } from "./access.ts";
import { createHandlerFunction, createLogGroup } from "./handler-function.ts";
import { type JwtSettings, validateJwtSettings } from "./jwt.ts";
import type { Planner } from "./planner.ts";
import { validateSetting } from "./setting-validation.ts";
import { addSite } from "./site.ts";

/** Below the gateway's 30 s timeout, so that the handler responds first. */
const HANDLER_TIMEOUT = Duration.seconds(29);

const ACCESS_LOG_FIELDS = {
  requestId: "$context.requestId",
  time: "$context.requestTime",
  sourceIp: "$context.identity.sourceIp",
  method: "$context.httpMethod",
  path: "$context.path",
  status: "$context.status",
  milliseconds: "$context.responseLatency",
  error: "$context.error.message",
  integrationError: "$context.integrationErrorMessage",
};

/** The API's authorisation and throttling. */
export interface ApiSettings {
  /**
   * Accepts bearer tokens instead of signed requests.
   * @default - IAM authorisation
   */
  readonly jwt?: JwtSettings;
  /**
   * Sustained requests per second above which the gateway returns 429.
   * @default 20
   */
  readonly rateLimit?: number;
  /**
   * The maximum number of requests in a burst.
   * @default 40
   */
  readonly burstLimit?: number;
}

/** The props of {@link PlanningApi}. */
export interface PlanningApiProps extends ApiSettings {
  /** The planner whose bucket and queue the API uses. */
  readonly planner: Planner;
}

/** The HTTPS trigger. Every route requires authorisation, except for the page's static files. */
export class PlanningApi extends Construct {
  /** The gateway, to which a domain name can be mapped. */
  readonly httpApi: HttpApi;
  /** Handles every route of the API. */
  readonly handler: LambdaFunction;
  /** The URL of the API, and of the page if it is served. It has a trailing slash. */
  readonly url: string;

  constructor(scope: Construct, id: string, props: PlanningApiProps) {
    super(scope, id);
    const { planner, jwt, rateLimit = 20, burstLimit = 40 } = props;
    if (jwt) {
      validateJwtSettings(jwt);
    }
    validateSetting("rateLimit", rateLimit);
    validateSetting("burstLimit", burstLimit);
    this.handler = createHandlerFunction(this, {
      resources: planner,
      name: "api",
      description: "Trimline: answers the HTTPS API",
      memorySize: planner.memorySize,
      timeout: HANDLER_TIMEOUT,
      environment: jwt?.roles && { ROLE_SETTINGS: Stack.of(this).toJsonString(jwt.roles) },
    });

    this.httpApi = new HttpApi(this, "HttpApi", {
      apiName: `${Stack.of(this).stackName}-trimline`,
      createDefaultStage: false,
      defaultAuthorizer: jwt
        ? new HttpJwtAuthorizer("Jwt", jwt.issuer, { jwtAudience: jwt.audience })
        : new HttpIamAuthorizer(),
      defaultAuthorizationScopes: jwt?.scopes,
    });
    this.httpApi.addRoutes({
      path: "/{proxy+}",
      methods: [HttpMethod.GET, HttpMethod.POST, HttpMethod.PUT],
      integration: new HttpLambdaIntegration("Handler", this.handler),
    });
    if (jwt?.clientId !== undefined) {
      addSite(this, planner, this.httpApi, { ...jwt, clientId: jwt.clientId });
    }

    // Under /aws/vendedlogs/, one entry of the account's size-limited log policy covers every group. The group is
    // retained when the stack is deleted, so its name includes `apiId` to stay unique if the stack is recreated.
    const logGroupName = `/aws/vendedlogs/trimline/${Stack.of(this).stackName}/${this.httpApi.apiId}`;
    const caller = jwt ? "$context.authorizer.claims.sub" : "$context.identity.userArn";
    const stage = new HttpStage(this, "Stage", {
      httpApi: this.httpApi,
      autoDeploy: true,
      throttle: { rateLimit, burstLimit },
      accessLogSettings: {
        destination: new LogGroupLogDestination(createLogGroup(this, "AccessLog", planner, logGroupName)),
        format: AccessLogFormat.custom(JSON.stringify({ ...ACCESS_LOG_FIELDS, caller })),
      },
    });
    this.url = stage.url;
  }

  /** Allows `grantee` to call every route, under IAM authorisation. */
  grantInvoke(grantee: IGrantable): void {
    grantAction(grantee, "execute-api:Invoke", [this.httpApi.arnForExecuteApi()]);
  }

  /** Allows `grantee` to call the routes of `role` (`reader`, `controller` or `keeper`), under IAM authorisation. */
  grantRole(grantee: IGrantable, role: Role): void {
    // A wildcard stage would also match across the method and into the path, so the stage is explicit.
    const arns = ROUTES_BY_ROLE[role].map(([method, path]) =>
      this.httpApi.arnForExecuteApi(method, path, "$default"),
    );
    grantAction(grantee, "execute-api:Invoke", arns);
  }
}
