import { sum } from "../../domain/sum.ts";
import type { Deadline } from "../deadline.ts";
import { bisect } from "../numeric.ts";
import {
  type CapacityQuery,
  type ExtraLoad,
  isExtraLoadSafe,
  listFreeRanges,
  listUsedRanges,
  setExtraWeight,
} from "./extra-load.ts";

/** Adds the most weight that the checker accepts on each slot, then minimises the ULD count to save tare. */
export function fillGreedily(query: CapacityQuery, start: ExtraLoad, deadline: Deadline): ExtraLoad {
  const ranges = query.slotRanges;
  const byMaxWeight = [...ranges.keys()].sort((a, b) => ranges[b].maxWeight - ranges[a].maxWeight);
  let load = start;
  // Weight at one end of the aircraft allows more at the other, so repeat while the total increases.
  for (let previousWeight = -1; sum(load.weights) > previousWeight; ) {
    previousWeight = sum(load.weights);
    load = maximiseWeights(query, load, deadline);
    for (const rangeIndex of byMaxWeight) {
      if (!deadline.hasPassed() && listFreeRanges(query, load).includes(rangeIndex)) {
        load = maximiseWeight(query, load, rangeIndex);
      }
    }
  }
  while (query.template.uldType && !deadline.hasPassed()) {
    const lightest = load.weights.indexOf(Math.min(...load.weights.filter(Boolean)));
    const reducedLoad = lightest >= 0 && setExtraWeight(load, lightest, 0);
    const repackedLoad =
      reducedLoad && isExtraLoadSafe(query, reducedLoad) && maximiseWeights(query, reducedLoad, deadline);
    if (!repackedLoad || sum(repackedLoad.weights) < sum(load.weights)) {
      break;
    }
    load = repackedLoad;
  }
  return load;
}

function maximiseWeights(query: CapacityQuery, start: ExtraLoad, deadline: Deadline): ExtraLoad {
  return listUsedRanges(start).reduce(
    (load, index) => (deadline.hasPassed() ? load : maximiseWeight(query, load, index)),
    start,
  );
}

/** Maximises the weight on one slot. Most slots accept the maximum or nothing, so the end points are tested first. */
function maximiseWeight(query: CapacityQuery, load: ExtraLoad, index: number): ExtraLoad {
  const { minWeight, maxWeight } = query.slotRanges[index];
  const isSafe = (weight: number): boolean => isExtraLoadSafe(query, setExtraWeight(load, index, weight));
  const nextWeight = Math.max(minWeight, load.weights[index] + 1);
  if (nextWeight > maxWeight || !isSafe(nextWeight)) {
    return load;
  }
  return setExtraWeight(load, index, isSafe(maxWeight) ? maxWeight : bisect(nextWeight, maxWeight, isSafe));
}
