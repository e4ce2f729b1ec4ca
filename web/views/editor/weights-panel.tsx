import type { VNode } from "preact";
import { formatMissingLimit } from "../../../shared/documents/model/states.ts";
import { STATES, type StateName } from "../../../shared/domain/aircraft.ts";
import type { Flight } from "../../../shared/domain/flight.ts";
import type { PlanLeg } from "../../../shared/domain/plan.ts";
import { checkDraft } from "../../editing/check-draft.ts";
import { formatStateName } from "../../editing/limits.ts";
import type { FlightTabName } from "../../fields/layout.ts";
import { formatDecimal, formatLength, getCgScale } from "../../format.ts";
import { type FormattedLegWeights, type FormattedState, formatLegWeights } from "../../leg-weights.ts";
import { Button } from "../common/controls.tsx";
import { Icon } from "../common/icon.tsx";
import { WarningList } from "../common/notice.tsx";
import { useEditor } from "./editor-context.ts";

interface StateRowProps {
  name: StateName;
  state: FormattedState;
  isHighlighted: boolean;
}

const MISSING_LIMIT = <span title="Not in the aircraft's data, so not checked">none</span>;
const NOT_APPLICABLE = "–";

function StateRow({ name, state, isHighlighted }: StateRowProps): VNode {
  const { displayedDraft, legIndex } = useEditor();
  const { flight } = displayedDraft;
  const { limitedBy } = checkDraft(displayedDraft).legs[legIndex];
  const { isOverweight, isOutOfEnvelope } = state;
  const renderAbsentLimit = (kind: "envelopes" | "maxWeights"): VNode | string =>
    formatMissingLimit(flight.aircraft, kind, name) ? MISSING_LIMIT : NOT_APPLICABLE;
  // An envelope that does not cover this weight has no limits to show.
  const noLimit = flight.legs[legIndex].envelopes[name] ? NOT_APPLICABLE : renderAbsentLimit("envelopes");
  return (
    <tr class={isHighlighted ? "highlighted" : undefined}>
      <th scope="row">{formatStateName(name)}</th>
      <td class={isOverweight ? "bad" : "strong"}>
        {isOverweight && <Icon name="cross" />}
        {state.weight}
      </td>
      <td class="muted">{state.maxWeight ?? renderAbsentLimit("maxWeights")}</td>
      <td class="limiting">{limitedBy === name && <abbr title="Limits the load">L</abbr>}</td>
      <td class="muted">{state.forward ?? noLimit}</td>
      <td class={isOutOfEnvelope ? "bad" : "strong"}>
        {isOutOfEnvelope && <Icon name="cross" />}
        {state.cg}
      </td>
      <td class="muted">{state.aft ?? noLimit}</td>
    </tr>
  );
}

/** Savings are relative to a CG at the centre of the envelope, using the operator's coefficient. */
function listFuelSavings({ fuelSaving }: PlanLeg, unit: string): [string, string][] {
  if (!fuelSaving) {
    return [];
  }
  const verb = fuelSaving.fuel < 0 ? "costs" : "saves";
  return [
    [`Trim ${verb} fuel`, `${formatDecimal(Math.abs(fuelSaving.fuel))} ${unit}`],
    [`Trim ${verb} CO₂`, `${formatDecimal(Math.abs(fuelSaving.co2))} ${unit}`],
  ];
}

function listDetails(
  flight: Flight,
  planLeg: PlanLeg,
  legIndex: number,
  weights: FormattedLegWeights,
): [string, string][] {
  const { passengers } = flight.legs[legIndex];
  const { zeroFuel } = planLeg.states;
  const { adult, male, female, child, infant } = passengers.byType;
  const infants = infant > 0 ? ` + ${infant} inf.` : "";
  const offset = formatLength(Math.abs(zeroFuel.lateralArm), flight.units.length);
  const side = !/[1-9]/.test(offset) ? "" : zeroFuel.lateralArm < 0 ? "left" : "right";
  const details: [string, string | false][] = [
    ["Dry operating", weights.dryOperating],
    ["Take-off fuel", weights.takeOffFuel],
    ["Traffic load", weights.trafficLoad],
    ["Trip fuel", weights.tripFuel],
    ["Ballast fuel", weights.ballastFuel ?? false],
    ["Underload", weights.underload ?? "unknown"],
    ["Lateral CG", `${offset} ${side}`],
    ["Passengers", adult + male + female + child > 0 && `${adult + male + female + child}${infants}`],
    ["Supernumeraries", passengers.supernumeraries.count > 0 && String(passengers.supernumeraries.count)],
    ...listFuelSavings(planLeg, flight.units.weight),
    ["Stabiliser trim", weights.stabiliserTrim],
  ];
  return details.filter((detail): detail is [string, string] => Boolean(detail[1]));
}

export function WeightsPanel({ highlightedState }: { highlightedState?: StateName }): VNode {
  const { displayedDraft, legIndex, warnings, openDialog } = useEditor();
  const { flight } = displayedDraft;
  const planLeg = checkDraft(displayedDraft).legs[legIndex];
  const weights = formatLegWeights(flight, planLeg, legIndex);
  const hasCabin = flight.aircraft.cabinZones.length > 0;
  const sections: FlightTabName[] = hasCabin ? ["Flight", "Passengers", "Fuel"] : ["Flight", "Fuel"];
  return (
    <section class="panel weights" aria-label="Weights">
      <div class="panel-head">
        <h2>Weights</h2>
        {sections.map((section) => (
          <Button key={section} class="small" onClick={() => openDialog(section)}>
            {section}…
          </Button>
        ))}
      </div>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a scrollable region must be keyboard-focusable */}
      <div class="scrollable" tabIndex={0}>
        <table class="state-table">
          <thead>
            <tr>
              <td />
              <th scope="col">{flight.units.weight}</th>
              <th scope="col">max</th>
              <td />
              <th scope="col">fwd</th>
              <th scope="col">CG, {getCgScale(flight).unit}</th>
              <th scope="col">aft</th>
            </tr>
          </thead>
          <tbody>
            {STATES.map((name) => (
              <StateRow
                key={name}
                name={name}
                state={weights.states[name]}
                isHighlighted={name === highlightedState}
              />
            ))}
          </tbody>
        </table>
        <dl class="details-list">
          {listDetails(flight, planLeg, legIndex, weights).map(([name, value]) => (
            <div key={name}>
              <dt>{name}</dt>
              <dd>{value}</dd>
            </div>
          ))}
        </dl>
        <WarningList warnings={warnings} />
        {flight.remarks && (
          <p class="remarks">
            <span class="muted">Remarks</span> {flight.remarks}
          </p>
        )}
      </div>
    </section>
  );
}
