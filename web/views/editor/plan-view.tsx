// Layout of the open flight: top bar, status line, deck, panels and active dialog.

import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { checkDraft } from "../../editing/check-draft.ts";
import { rankChecks } from "../../editing/limits.ts";
import { type DraftEdit, type EditProposal, proposeEdit } from "../../editing/proposal.ts";
import { listWarnings } from "../../editor-state/session.ts";
import { usePolledFlightStatus } from "../common/live-status.tsx";
import { type NavigationState, TopBar } from "../top-bar.tsx";
import { ActiveDialog } from "./active-dialog.tsx";
import { Deck } from "./deck.tsx";
import { type DialogName, type Editor, EditorContext } from "./editor-context.ts";
import { EnvelopePanel } from "./envelope-panel.tsx";
import { FlightBar } from "./flight-bar.tsx";
import { DragGhost, ItemBar } from "./item-bar.tsx";
import { LimitsPanel } from "./limits-panel.tsx";
import { LoadPanel } from "./load-panel.tsx";
import { OutcomeNotice, SolverProgress } from "./notices.tsx";
import { CheckSummary, KeyMetrics, LegSwitch } from "./status-line.tsx";
import { FlightStatusNotices } from "./status-notices.tsx";
import { useCurrentEdition } from "./use-current-edition.ts";
import { useDragState } from "./use-drag-state.ts";
import type { EditorState } from "./use-editor-state.ts";
import { useSelection } from "./use-selection.ts";
import { useShortcuts } from "./use-shortcuts.ts";
import { WeightsPanel } from "./weights-panel.tsx";

interface PlanViewProps {
  editorState: EditorState;
  navigation: NavigationState;
  legIndex: number;
  departedCount: number;
  permissionError?: string;
  onSelectLeg(legIndex: number): void;
}

export function PlanView(props: PlanViewProps): VNode {
  const { editorState, navigation, legIndex, departedCount, permissionError, onSelectLeg } = props;
  const { draft, outcome, isSolving } = editorState;
  const [fromThisLegOn, setFromThisLegOn] = useState(false);
  const [selectedLimit, setSelectedLimit] = useState<string>();
  const [hoveredLimit, setHoveredLimit] = useState<string>();
  const [dialog, setDialog] = useState<DialogName>();
  const selection = useSelection(draft, legIndex);
  const propose = (edit: DraftEdit): EditProposal => proposeEdit(draft, edit, departedCount);
  const accept = (proposal: EditProposal): void => {
    selection.followEdit(proposal.draft);
    editorState.accept(proposal);
  };
  const drag = useDragState({ draft, legIndex, fromThisLegOn, propose, accept });
  const isDragging = drag.dragged !== undefined;
  const live = usePolledFlightStatus(editorState.flightKey);
  const current = useCurrentEdition(editorState, live, !isDragging && !isSolving && !dialog);

  const displayedDraft = drag.preview?.draft ?? draft;
  const planLeg = checkDraft(displayedDraft).legs[legIndex];
  const checks = useMemo(() => rankChecks(displayedDraft.flight, planLeg, legIndex), [planLeg]);
  const highlighted = checks.find(({ key }) => key === (hoveredLimit ?? selectedLimit));
  const editor: Editor = {
    ...editorState,
    legIndex,
    permissionError,
    current,
    selection,
    drag,
    displayedDraft,
    warnings: listWarnings(editorState.session, displayedDraft),
    propose,
    accept,
    applyEdit: (edit) => accept(propose(edit)),
    openDialog: (name) => {
      drag.dropItem();
      setDialog(name);
    },
    closeDialog: () => setDialog(undefined),
  };
  useShortcuts(editor, () => setSelectedLimit(undefined));

  return (
    <EditorContext.Provider value={editor}>
      <div class="editor" aria-busy={isSolving}>
        <TopBar navigation={navigation}>
          <FlightBar />
        </TopBar>
        <main>
          <div class="status-line">
            <CheckSummary />
            <KeyMetrics />
          </div>
          <FlightStatusNotices />
          {draft.flight.legs.length > 1 && (
            <LegSwitch fromThisLegOn={fromThisLegOn} onSelect={onSelectLeg} onToggle={setFromThisLegOn} />
          )}
          <div class="stage">
            <Deck highlightedCheck={highlighted?.check} />
            {isSolving && <SolverProgress />}
          </div>
          <ItemBar />
          {/* Below the deck and its buttons, so that showing or hiding the notice does not shift them. */}
          {outcome && (
            <div class="outcome">
              <OutcomeNotice outcome={outcome} />
            </div>
          )}
          <div class="panels">
            <EnvelopePanel highlightedState={highlighted?.state} />
            <WeightsPanel highlightedState={highlighted?.state} />
            <LimitsPanel
              checks={checks}
              selectedKey={selectedLimit}
              highlightedKey={highlighted?.key}
              onSelect={setSelectedLimit}
              onHover={setHoveredLimit}
            />
            <LoadPanel />
          </div>
        </main>
        {drag.dragged?.mode === "drag" && <DragGhost dragged={drag.dragged} />}
        {dialog && <ActiveDialog name={dialog} />}
      </div>
    </EditorContext.Provider>
  );
}
