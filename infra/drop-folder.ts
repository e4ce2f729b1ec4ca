import type { IGrantable } from "aws-cdk-lib/aws-iam";
import { Construct } from "constructs";
import { PREFIXES } from "../shared/store/keys.ts";
import { BUCKET_ACCESS, grantBucketAccess } from "./access.ts";
import { enqueueUploads, type Planner } from "./planner.ts";

/** The props of {@link DropFolder}. */
export interface DropFolderProps {
  /** The planner whose bucket contains `inbox/`. */
  readonly planner: Planner;
}

/** The file trigger: each upload to the bucket's `inbox/` is planned immediately. */
export class DropFolder extends Construct {
  private readonly planner: Planner;

  constructor(scope: Construct, id: string, props: DropFolderProps) {
    super(scope, id);
    this.planner = props.planner;
    enqueueUploads(props.planner, PREFIXES.inbox);
  }

  /**
   * Allows `grantee` to upload flights and to read receipts, plans and reports, but not to change aircraft or plans.
   */
  grantUse(grantee: IGrantable): void {
    grantBucketAccess(this.planner.bucket, grantee, BUCKET_ACCESS.uploader);
  }
}
