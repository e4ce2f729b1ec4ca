import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { joinTruthy } from "../format.ts";
import { isSignedIn, isSignInExpired, signInAgain, signOut } from "../server/sign-in.ts";
import { useCaller } from "./common/caller.ts";
import { Button } from "./common/controls.tsx";
import { Dialog, DialogBody } from "./common/dialog.tsx";
import { ErrorNotice } from "./common/notice.tsx";

export function SignInExpiredDialog(): VNode | null {
  const [error, setError] = useState<unknown>();
  const signIn = (): void => {
    setError(undefined);
    signInAgain().catch(setError);
  };
  return isSignInExpired.value ? (
    <Dialog title="Your sign-in has expired" busy onClose={() => undefined}>
      <DialogBody>
        <p>Your draft is retained. The edition in force is unknown until you sign in again.</p>
        <ErrorNotice title="Sign-in failed. Allow the pop-up window, or reload the page." error={error} />
      </DialogBody>
      <div class="dialog-foot">
        <Button class="primary" data-first onClick={signIn}>
          Sign in again
        </Button>
      </div>
    </Dialog>
  ) : null;
}

/** Shows the signed-in user. Renders nothing if sign-in is not configured. */
export function AccountInfo(): VNode | null {
  const { name, roles, stations } = useCaller();
  const [error, setError] = useState<unknown>();
  return isSignedIn() ? (
    <span class="account">
      {joinTruthy([name, roles.join(", "), stations?.join(" ")], " · ")}
      <Button onClick={() => signOut().catch(setError)}>Sign out</Button>
      <ErrorNotice title="Sign-out failed." error={error} />
    </span>
  ) : null;
}

export function StartFailure({ error }: { error: unknown }): VNode {
  return (
    <main class="start">
      <ErrorNotice title="The page could not start." error={error} />
      <p>
        <Button onClick={() => location.reload()}>Try again</Button>
        <AccountInfo />
      </p>
    </main>
  );
}
