// Controlled rounding: rounds values that are summed in two hierarchies, by location and by consignment, so that every
// subtotal in both is its exact value rounded up or down.
//
// The values form a flow from a source through the row subtotals, the values' edges and the column subtotals to a sink.
// Flow is conserved, so a node with one fractional edge has a second, and following such edges closes a cycle. Pushing
// flow around the cycle until an edge is integral preserves every sum. This repeats until no edge is fractional.

import { sumBy } from "../../domain/sum.ts";
import { isNearInteger } from "./rounding.ts";

export interface RoundingPart {
  value: number;
  /** Names of the subtotals that contain the value, outermost first. `rowPath` and `columnPath` share no name. */
  rowPath: string[];
  columnPath: string[];
}

interface FlowEdge {
  from: string;
  to: string;
  flow: number;
  /** Preferred rounding direction: 1 for up, -1 for down. */
  preferredSign?: 1 | -1;
}

/** An edge of a cycle. `sign` is 1 if the cycle follows the edge's direction, and -1 otherwise. */
interface CycleEdge {
  edge: FlowEdge;
  sign: 1 | -1;
}

const SOURCE = "source";
const SINK = "sink";

function buildSubtotalEdges(parts: RoundingPart[]): FlowEdge[] {
  const edges = new Map<string, FlowEdge>();
  for (const { value, rowPath, columnPath } of parts) {
    for (const path of [
      [SOURCE, ...rowPath],
      [...columnPath.toReversed(), SINK],
    ]) {
      for (let index = 1; index < path.length; index += 1) {
        const key = JSON.stringify([path[index - 1], path[index]]);
        const edge = edges.get(key) ?? { from: path[index - 1], to: path[index], flow: 0 };
        edge.flow += value;
        edges.set(key, edge);
      }
    }
  }
  return [...edges.values()];
}

/** Follows fractional edges from `first` until a node repeats. `edgesByNode` has each node's fractional edges. */
function findCycle(first: FlowEdge, edgesByNode: Map<string, Set<FlowEdge>>): CycleEdge[] {
  const path: CycleEdge[] = [{ edge: first, sign: 1 }];
  const pathIndexByNode = new Map([[first.from, 0]]);
  let node = first.to;
  while (!pathIndexByNode.has(node)) {
    const last = path[path.length - 1];
    const [a, b] = edgesByNode.get(node) ?? [];
    const edge = a === last.edge ? b : a;
    if (!edge) {
      // Only floating-point error can leave a node with a single fractional edge.
      return [last];
    }
    pathIndexByNode.set(node, path.length);
    path.push({ edge, sign: edge.from === node ? 1 : -1 });
    node = edge.from === node ? edge.to : edge.from;
  }
  return path.slice(pathIndexByNode.get(node));
}

/** Pushes flow around `cycle` in an edge's preferred direction, or else in the direction of least change. */
function pushFlow(cycle: CycleEdge[], shortfall: FlowEdge): void {
  const computeResidual = (direction: number): number =>
    Math.min(
      ...cycle.map(({ edge: { flow }, sign }) =>
        sign === direction ? Math.ceil(flow) - flow : flow - Math.floor(flow),
      ),
    );
  const preferredEdge =
    cycle.find(({ edge }) => edge === shortfall) ?? cycle.find(({ edge }) => edge.preferredSign);
  const nearestDirection = computeResidual(1) <= computeResidual(-1) ? 1 : -1;
  const direction =
    preferredEdge?.edge.preferredSign && cycle.length > 1
      ? preferredEdge.edge.preferredSign * preferredEdge.sign
      : nearestDirection;
  const amount = direction * computeResidual(direction);
  for (const { edge, sign } of cycle) {
    edge.flow += sign * amount;
  }
}

/** Rounds `parts` to integers that sum to `total`, which must be their exact sum rounded up or down. */
export function roundControlled(parts: RoundingPart[], total: number): number[] {
  const valueEdges = parts.map(
    ({ value, rowPath, columnPath }): FlowEdge => ({
      from: rowPath.at(-1) ?? SOURCE,
      to: columnPath.at(-1) ?? SINK,
      flow: value,
      // Avoid printing a weight of 0 for an item that is aboard.
      preferredSign: value < 1 ? 1 : undefined,
    }),
  );
  // This edge makes the total flow equal to `total`. Its flow is redistributed to the other edges.
  const difference = total - sumBy(parts, ({ value }) => value);
  const shortfall: FlowEdge = {
    from: SOURCE,
    to: SINK,
    flow: difference,
    preferredSign: difference > 0 ? -1 : 1,
  };

  const fractionalEdges = [shortfall, ...valueEdges, ...buildSubtotalEdges(parts)].filter(
    ({ flow }) => !isNearInteger(flow),
  );
  const edgesByNode = new Map<string, Set<FlowEdge>>();
  for (const edge of fractionalEdges) {
    for (const node of [edge.from, edge.to]) {
      edgesByNode.set(node, (edgesByNode.get(node) ?? new Set()).add(edge));
    }
  }
  for (const first of fractionalEdges) {
    while (!isNearInteger(first.flow)) {
      const cycle = findCycle(first, edgesByNode);
      pushFlow(cycle, shortfall);
      for (const { edge } of cycle.filter(({ edge }) => isNearInteger(edge.flow))) {
        edgesByNode.get(edge.from)?.delete(edge);
        edgesByNode.get(edge.to)?.delete(edge);
      }
    }
  }
  return valueEdges.map(({ flow }) => Math.round(flow));
}
