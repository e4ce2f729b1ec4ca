import "./no-eval.ts";
import { render, type VNode } from "preact";
import { getCaller, getSettings } from "./server/api.ts";
import { getSignedInName, signIn } from "./server/sign-in.ts";
import { SignInExpiredDialog, StartFailure } from "./views/account.tsx";
import { App } from "./views/app.tsx";
import { CallerContext } from "./views/common/caller.ts";

async function initialiseApp(): Promise<VNode | null> {
  const settings = await getSettings();
  if (settings.signIn && !(await signIn(settings.signIn))) {
    return null;
  }
  const caller = await getCaller();
  return (
    <CallerContext.Provider value={{ ...caller, name: (await getSignedInName()) ?? caller.name }}>
      <App />
    </CallerContext.Provider>
  );
}

function renderPage(content: VNode | null): void {
  render([content, <SignInExpiredDialog key="sign-in" />], document.getElementById("page") as HTMLElement);
}

// Mount the sign-in dialog first, because the server may reject a stored token on the first request.
renderPage(null);
initialiseApp().then(renderPage, (error) => renderPage(<StartFailure error={error} />));
