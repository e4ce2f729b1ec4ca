// The editor's part of the top bar: the flight, its edition and its actions.

import type { VNode } from "preact";
import { comparePinStates } from "../../editing/compare.ts";
import { formatRoute, joinTruthy } from "../../format.ts";
import { toHash } from "../../route.ts";
import { describeEditionState } from "../../server/flight-status.ts";
import { AccountInfo } from "../account.tsx";
import { Button, IconButton } from "../common/controls.tsx";
import { Menu } from "../common/menu.tsx";
import { type Editor, useEditor } from "./editor-context.ts";
import type { FlightAction } from "./flight-actions.ts";
import { listFlightActions } from "./flight-actions.ts";

/** A draft that equals the current edition counts as that edition. */
export function getDisplayedEdition({ edition, current }: Editor): number | undefined {
  return edition ?? (current.matchesDraft ? current.status?.edition : undefined);
}

function EditionBadge(): VNode {
  const editor = useEditor();
  const { status, isFresh, latestEdition } = editor.current;
  const edition = getDisplayedEdition(editor);
  if (edition === undefined || !status) {
    return <span class="badge">Draft, not issued</span>;
  }
  const isDraft = editor.edition === undefined;
  if (isDraft && latestEdition && comparePinStates(latestEdition.draft, editor.draft).length > 0) {
    return <span class="badge">Edition {edition}, marks not issued</span>;
  }
  const isCurrent = isFresh && edition === status.edition;
  const phase = isCurrent && status.phase !== "preliminary" ? `, ${status.phase}` : "";
  return (
    <span class={isCurrent ? "badge in-force" : "badge"}>
      Edition {edition}, {isFresh ? describeEditionState(status, edition) + phase : "state unknown"}
    </span>
  );
}

export function FlightBar(): VNode {
  const editor = useEditor();
  const { history, current, flightKey, isSolving, permissionError, openDialog } = editor;
  const actions = listFlightActions(editor);
  const canSolve = !isSolving && !permissionError && current.status?.phase !== "departed";
  const { flight } = editor.draft;
  const subtitle = joinTruthy(
    [flight.registration, flight.date, flight.aircraft.name ?? flight.aircraft.id],
    " · ",
  );
  const renderButton = ({ name, label, disabledReason }: FlightAction, classes?: string): VNode => (
    <Button
      class={classes}
      disabled={Boolean(disabledReason)}
      title={disabledReason}
      onClick={() => openDialog(name)}
    >
      {label}
    </Button>
  );
  return (
    <>
      <h1 title={subtitle}>
        <span>
          {flight.flight} {formatRoute(flight.legs)}
        </span>{" "}
        <small>{subtitle}</small>
      </h1>
      <div class="actions">
        <EditionBadge />
        <Button disabled={getDisplayedEdition(editor) === undefined} onClick={() => openDialog("documents")}>
          Documents
        </Button>
        <span class="planning">
          <IconButton
            icon="undo"
            label="Undo"
            title="Undo (Ctrl+Z)"
            disabled={!history.past.length}
            onClick={editor.undo}
          />
          <IconButton
            icon="redo"
            label="Redo"
            title="Redo (Ctrl+Shift+Z)"
            disabled={!history.future.length}
            onClick={editor.redo}
          />
          <Button disabled={!canSolve} title={permissionError} onClick={editor.startSolve}>
            Plan the rest
          </Button>
          {renderButton(actions.submit, "primary step")}
          {renderButton(actions.next, "step")}
        </span>
        <Menu label="More">
          {current.status && (
            <a class="button" href={toHash({ view: "day", ...flightKey })}>
              Editions
            </a>
          )}
          <Button onClick={() => openDialog("capacity")}>Left to sell…</Button>
          {actions.others.map((action) => renderButton(action))}
          <AccountInfo />
        </Menu>
      </div>
    </>
  );
}
