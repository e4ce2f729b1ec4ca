import type { VNode } from "preact";
import { useErrorBoundary, useLayoutEffect, useRef, useState } from "preact/hooks";
import { openFiles, openRoute } from "../editor-state/open-flight.ts";
import { type EditorSession, getFlightKey } from "../editor-state/session.ts";
import { type PageRoute, parseRoute, toHash } from "../route.ts";
import { AccountInfo } from "./account.tsx";
import { useOnMount, useWindowEvent } from "./common/hooks.ts";
import { ErrorNotice } from "./common/notice.tsx";
import { DayScreen } from "./day/day-screen.tsx";
import { FlightEditor } from "./editor/flight-editor.tsx";
import { type OpenRequest, OpenRequestNotice, StartScreen } from "./start-screen.tsx";
import { type NavigationState, TopBar } from "./top-bar.tsx";

interface OpenedSession {
  initialSession: EditorSession;
  /** Changes when an edition is edited into a draft, and when a draft is issued. */
  route: EditorSession["route"];
  instanceKey: number;
}

type SessionLoader = (signal: AbortSignal) => Promise<EditorSession>;

function getLocalDate(): string {
  const now = new Date();
  return new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}

export function App(): VNode {
  const [renderError] = useErrorBoundary((error) => console.error(error));
  const [route, setRoute] = useState(() => parseRoute(location.hash));
  const [opened, setOpened] = useState<OpenedSession>();
  const [openRequest, setOpenRequest] = useState<OpenRequest>();
  const abortController = useRef<AbortController | undefined>(undefined);
  const isOpened = (candidate: PageRoute): boolean =>
    opened !== undefined && toHash(opened.route) === toHash(candidate);

  const navigateTo = (next: PageRoute, method: "pushState" | "replaceState"): void => {
    if (toHash(next) !== toHash(parseRoute(location.hash))) {
      history[method](null, "", toHash(next));
    }
    setRoute(next);
  };

  const cancelOpening = (): void => {
    abortController.current?.abort();
    setOpenRequest(undefined);
  };

  /** The open flight is replaced only if `load` succeeds. */
  const openSession = async (pending: OpenRequest, load: SessionLoader): Promise<void> => {
    cancelOpening();
    const controller = new AbortController();
    abortController.current = controller;
    setOpenRequest(pending);
    try {
      const initialSession = await load(controller.signal);
      controller.signal.throwIfAborted();
      setOpenRequest(undefined);
      const { route } = initialSession;
      setOpened((previous) => ({ initialSession, route, instanceKey: (previous?.instanceKey ?? 0) + 1 }));
      navigateTo(route, "pushState");
    } catch (error) {
      if (!controller.signal.aborted) {
        setOpenRequest({ ...pending, error });
      }
    }
  };

  const openSelectedFiles = (files: File[]): void => {
    if (files.length > 0) {
      navigateTo({ view: "open" }, "pushState");
      const name = files.map((file) => file.name).join(" and ");
      openSession({ name, files }, (signal) => openFiles(files, signal));
    }
  };

  const handleHashChange = (): void => {
    const next = parseRoute(location.hash);
    cancelOpening();
    setRoute(next);
    if ((next.view === "flight" || next.view === "draft") && !isOpened(next)) {
      openSession({ name: next.view === "flight" ? next.name : "The draft" }, () => openRoute(next));
    }
  };

  const handleSessionRouteChange = (next: EditorSession["route"]): void => {
    // Push a draft's route, so that Back returns to its edition. Replace the route of an issued draft, which no longer
    // exists.
    if (opened && toHash(parseRoute(location.hash)) === toHash(opened.route)) {
      navigateTo(next, next.view === "draft" ? "pushState" : "replaceState");
    }
    setOpened((previous) => previous && { ...previous, route: next });
  };

  useOnMount(handleHashChange);
  useWindowEvent("hashchange", handleHashChange);
  useWindowEvent("dragover", (event) => event.preventDefault());
  useWindowEvent("drop", (event) => {
    event.preventDefault();
    if (!document.querySelector("dialog[open]")) {
      openSelectedFiles([...(event.dataTransfer?.files ?? [])]);
    }
  });

  const flight = opened?.initialSession.draft.flight;
  const isEditorVisible = isOpened(route);
  useLayoutEffect(() => {
    document.title = flight && isEditorVisible ? `${getFlightKey(flight).name} · Trimline` : "Trimline";
  });

  if (renderError) {
    return (
      <main class="start">
        <ErrorNotice title="Internal error: the page cannot be displayed. Reload it." error={renderError} />
      </main>
    );
  }
  const navigation: NavigationState = {
    current: route,
    date: "date" in route ? route.date : (flight?.date ?? getLocalDate()),
    plan: opened && flight && { route: opened.route, flight: flight.flight },
  };
  return (
    <>
      {!isEditorVisible && (
        <TopBar navigation={navigation}>
          <AccountInfo />
        </TopBar>
      )}
      {route.view === "open" && (
        <StartScreen
          openRequest={openRequest}
          onOpen={openSelectedFiles}
          onCancel={cancelOpening}
          onDiscard={(draft) => isOpened(draft) && setOpened(undefined)}
        />
      )}
      {(route.view === "flight" || route.view === "draft") && !isEditorVisible && (
        <main class="start">
          <OpenRequestNotice
            request={openRequest}
            onCancel={() => location.assign(toHash({ view: "open" }))}
          />
        </main>
      )}
      {route.view === "unknown" && (
        <main class="start">
          <ErrorNotice
            title="Page not found."
            error="A day is at #/day/2027-03-01, and a flight at #/flights/2027-03-01/XX101-FRA. Check the date and the name."
          />
        </main>
      )}
      {route.view === "day" && <DayScreen date={route.date} name={route.name} />}
      {opened && (
        <FlightEditor
          key={opened.instanceKey}
          initialSession={opened.initialSession}
          navigation={navigation}
          isVisible={isEditorVisible}
          onRouteChange={handleSessionRouteChange}
        />
      )}
    </>
  );
}
