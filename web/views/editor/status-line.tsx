// The leg switch, the check summary and the plan's key metrics.

import type { VNode } from "preact";
import { STATE_LABELS } from "../../../shared/checker/format.ts";
import type { Flight } from "../../../shared/domain/flight.ts";
import type { PlanLeg } from "../../../shared/domain/plan.ts";
import { checkDraft, listUnplacedItems, listViolations } from "../../editing/check-draft.ts";
import { type Draft, isUnplanned } from "../../editing/draft.ts";
import { findWorstViolation } from "../../editing/limits.ts";
import { formatDecimal, formatQuantity, formatRoute, getCgScale } from "../../format.ts";
import { formatLegWeights } from "../../leg-weights.ts";
import { Button } from "../common/controls.tsx";
import { Icon } from "../common/icon.tsx";
import { TONE_ICONS } from "../common/notice.tsx";
import { useEditor } from "./editor-context.ts";

interface LegSwitchProps {
  fromThisLegOn: boolean;
  onSelect(legIndex: number): void;
  onToggle(fromThisLegOn: boolean): void;
}

export function LegSwitch({ fromThisLegOn, onSelect, onToggle }: LegSwitchProps): VNode {
  const { displayedDraft, legIndex, current } = useEditor();
  const phases = current.status?.legs.map(({ phase }) => phase) ?? [];
  const { legs } = checkDraft(displayedDraft);
  return (
    <section class="legs" aria-label="Legs">
      {legs.map((leg, index) => (
        <>
          <Button aria-pressed={index === legIndex} onClick={() => onSelect(index)}>
            {formatRoute([leg])}
            {(phases[index] === "final" || phases[index] === "departed") && <small>{phases[index]}</small>}
            {leg.checks.some(({ ok }) => !ok) && (
              <span class="bad" role="img" aria-label="violates a limit">
                <Icon name="cross" />
              </span>
            )}
          </Button>
          {index + 1 < legs.length && (
            <span class={leg.rehandled.length > 0 ? "stop busy" : "stop"} title={leg.rehandled.join(", ")}>
              <Icon name="rehandled" /> {leg.rehandled.length} {legs.length <= 4 && "rehandled"}
            </span>
          )}
        </>
      ))}
      {legIndex > 0 && (
        <label>
          <input type="checkbox" checked={fromThisLegOn} onChange={() => onToggle(!fromThisLegOn)} /> Move
          only from {legs[legIndex].from} on
        </label>
      )}
    </section>
  );
}

/** The solver's optimality claim applies only until the draft is edited. */
function describeOptimality({ source, edited, pinStates }: Draft): string {
  if (edited) {
    return "Changed by hand.";
  }
  if (!source) {
    return "";
  }
  if (source.status === "optimal") {
    return pinStates.size > 0 ? "Proven best with these pins." : "Proven best.";
  }
  if (source.solver.timeLimitReached) {
    return "The best found in the time.";
  }
  return source.solver.stages ? "Not proven best." : "";
}

export function CheckSummary(): VNode {
  const editor = useEditor();
  const { displayedDraft: draft, legIndex } = editor;
  const isPreview = draft !== editor.draft;
  if (isUnplanned(draft)) {
    return (
      <p class="check-summary" role="status">
        <strong>Not planned</strong>{" "}
        <span>{draft.aboard.size > 0 ? "Only the pinned items are aboard." : "Nothing is aboard yet."}</span>
      </p>
    );
  }
  const plan = checkDraft(draft);
  const violations = listViolations(plan);
  const worst = findWorstViolation(draft, legIndex);
  const legPrefix =
    worst && worst.legIndex !== legIndex ? `${formatRoute([plan.legs[worst.legIndex]])}: ` : "";
  const uncheckedText =
    plan.notChecked.length > 0 ? ` ${formatQuantity(plan.notChecked.length, "limit")} not checked.` : "";
  const detail = worst
    ? legPrefix + worst.check.message
    : (isPreview ? "" : describeOptimality(draft)) + uncheckedText;
  const unplacedCount = listUnplacedItems(draft).length;
  const tone = worst ? "bad" : unplacedCount > 0 ? "warn" : "good";
  const passedText = isPreview ? "within limits" : "Within limits";
  return (
    <p class={`check-summary ${tone}`} role="status">
      <strong>
        <Icon name={TONE_ICONS[tone]} />
        {isPreview && "If put here: "}
        {worst ? `${formatQuantity(violations.length, "limit")} violated` : passedText}
        {!worst && unplacedCount > 0 && `, with ${formatQuantity(unplacedCount, "item")} on the ground`}
      </strong>{" "}
      <span title={detail}>{detail}</span>
    </p>
  );
}

function formatTarget(flight: Flight, target: NonNullable<PlanLeg["target"]>): string {
  const { mac } = flight.aircraft;
  const { getValue, decimals } = getCgScale(flight);
  const { band = 0 } = target;
  const tolerance = band > 0 ? ` ±${formatDecimal(mac ? (100 * band) / mac.length : band, decimals)}` : "";
  return formatDecimal(getValue(target), decimals) + tolerance;
}

export function KeyMetrics(): VNode {
  const { displayedDraft: draft, legIndex, warnings, openDialog } = useEditor();
  const warningCount = warnings.length;
  const plan = checkDraft(draft);
  const { target } = plan.legs[legIndex];
  const { states } = formatLegWeights(draft.flight, plan.legs[legIndex], legIndex);
  const { at: targetState } = draft.flight.aircraft.target;
  const scale = getCgScale(draft.flight);
  const { trim, rehandling, unloadOrder } = plan.costs;
  const costs = `trim ${formatDecimal(trim, 1)}, rehandling ${formatDecimal(rehandling)}, unloading order ${formatDecimal(unloadOrder)}`;
  return (
    <dl class="key-metrics">
      <div>
        <dt>
          {STATE_LABELS[targetState]} CG, {scale.unit}
        </dt>
        <dd data-metric="cg">{states[targetState].cg}</dd>
      </div>
      <div>
        <dt>target</dt>
        <dd>{target ? formatTarget(draft.flight, target) : "–"}</dd>
      </div>
      <div class="cost" title={costs}>
        <dt>cost</dt>
        <dd>{formatDecimal(trim + rehandling + unloadOrder)}</dd>
      </div>
      <div class={plan.leftBehind.length > 0 ? "notable" : undefined}>
        <dt>stay behind</dt>
        <dd>{plan.leftBehind.length}</dd>
      </div>
      <div class={warningCount > 0 ? "notable" : undefined}>
        <dt>warnings</dt>
        <dd>
          {warningCount === 0 ? (
            0
          ) : (
            <Button
              aria-label={`Show ${formatQuantity(warningCount, "warning")}`}
              onClick={() => openDialog("warnings")}
            >
              <Icon name="warning" />
              {warningCount}
            </Button>
          )}
        </dd>
      </div>
    </dl>
  );
}
