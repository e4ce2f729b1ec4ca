// Diagnostics about the arguments of the command and of the library.

import { defineDiagnostics } from "../definition.ts";

export const COMMAND_DIAGNOSTICS = {
  ...defineDiagnostics("error", {
    "path.inaccessible": "The path cannot be {action}: {systemCode}[[, {description}]].",
    "path.isDirectory": "Expected a file; received a directory. Name its files, as in DIRECTORY/*.json.",
    "path.exists":
      "The file exists already, so nothing was written. Use a new directory: trimline init DIRECTORY.",
    "file.aboveSizeLimit":
      "The file is larger than the limit of {maxMebibytes} MiB. Save only the data in it.",
    "list.flightRequired": "The file is a load list. Validate it with its flight: FLIGHT --load FILE.",
    "aircraft.ambiguous":
      "{paths} each define the aircraft {aircraftId:quote}. Select one with --aircraft FILE.",
    "output.directoryConflict":
      "{otherFile} is for the same flight, so both would write to {directory}. Omit one, or run each with its own --out.",
    "input.flightMissing": "Expected the flight as a property of the input: { flight, aircraft }.",
    "option.invalid": "Expected {expected}; received {received:quote}.",
    "plan.invalid": "Expected a plan as planFlight or checkFlight returned it.",
    "plan.notSafe": "Documents require a plan with status optimal or feasible; received {status}.",
    "plan.flightMismatch": "The plan does not match the current flight. Plan or check the flight again.",
    "serve.unsupportedNode":
      "serve requires Node 22.13 or later (23.4 on Node 23); received Node {version}. Install a current Node from https://nodejs.org. The other commands run on this version.",
    "serve.portInUse": "Port {port} is in use. Select another with --port.",
    "serve.portForbidden": "Permission to listen on port {port} is denied. Select another with --port.",
    "serve.directoryLocked":
      "Another Trimline process is using this data directory. Stop it, or select another with --data.",
    "serve.directoryUnusable":
      "The data directory cannot be opened ({reason}). Correct that, or select another with --data.",
    "bucket.credentialsMissing": "No AWS credentials were found. Sign in, or set AWS_PROFILE.",
    "bucket.regionMissing": "No AWS region is set. Set AWS_REGION to the stack's region.",
    "bucket.notFound": "The bucket does not exist. Use the stack's BucketName output.",
    "bucket.accessDenied":
      "Your AWS credentials have no access to this bucket or its queue. Attach the stack's PlannerPolicyArn to your role, and keep the stack at this version of Trimline.",
    "bucket.requestFailed": "{reason}. Check the bucket name and your AWS settings.",
    "command.internalError": "Internal error in Trimline. Please report it: {reason}",
  }),
  ...defineDiagnostics("warning", {
    "aircraft.unavailable":
      "The aircraft {aircraftId:quote} was not found in {searchPaths:or}. Supply its file or directory with --aircraft.",
    "previous.notFound": "The directory {directory} has no previous plan of this flight.",
  }),
};
