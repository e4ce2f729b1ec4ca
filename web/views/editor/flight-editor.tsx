// Stays mounted while other screens are shown, so that the undo history survives navigation.

import type { VNode } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { type EditorSession, getFlightKey } from "../../editor-state/session.ts";
import { toHash } from "../../route.ts";
import { countDepartedLegs, getPermissionError } from "../../server/flight-status.ts";
import { getStatusSignal } from "../../server/status-cache.ts";
import { useCaller } from "../common/caller.ts";
import type { NavigationState } from "../top-bar.tsx";
import { PlanView } from "./plan-view.tsx";
import { useEditorState } from "./use-editor-state.ts";

interface FlightEditorProps {
  initialSession: EditorSession;
  navigation: NavigationState;
  isVisible: boolean;
  onRouteChange(route: EditorSession["route"]): void;
}

export function FlightEditor(props: FlightEditorProps): VNode | null {
  const { initialSession, navigation, isVisible, onRouteChange } = props;
  const { flight } = initialSession.draft;
  const departedCount = countDepartedLegs(getStatusSignal(getFlightKey(flight)).value.status);
  const nextLeg = Math.min(departedCount, flight.legs.length - 1);
  const permissionError = getPermissionError(useCaller(), flight.legs[nextLeg].from);
  const editorState = useEditorState(initialSession, departedCount, permissionError === undefined);
  const [legIndex, setLegIndex] = useState(nextLeg);
  const { route } = editorState.session;

  useLayoutEffect(() => onRouteChange(route), [toHash(route)]);
  useLayoutEffect(() => setLegIndex(nextLeg), [nextLeg]);

  const viewProps = { editorState, navigation, legIndex, departedCount, permissionError };
  return isVisible ? <PlanView {...viewProps} onSelectLeg={setLegIndex} /> : null;
}
