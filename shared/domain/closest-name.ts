import { distance } from "fastest-levenshtein";

const normaliseName = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, "");

/** The candidate of which `name` is most likely a typo. Undefined if no candidate is close. */
export function findClosestName(name: string, candidates: Iterable<string>): string | undefined {
  const normalised = normaliseName(name);
  let best: string | undefined;
  const maxDistance = Math.max(1, Math.min(3, Math.floor(normalised.length / 3)));
  let bestDistance = maxDistance + 1;
  for (const candidate of candidates) {
    const typoDistance = computeTypoDistance(normalised, normaliseName(candidate));
    if (typoDistance < bestDistance) {
      best = candidate;
      bestDistance = typoDistance;
    }
  }
  return best;
}

function computeTypoDistance(a: string, b: string): number {
  if (Math.abs(a.length - b.length) > 8) {
    return Infinity;
  }
  const editCount = distance(a, b);
  const isTransposition = editCount === 2 && [...a].sort().join("") === [...b].sort().join("");
  const isPrefix = Math.min(a.length, b.length) >= 3 && (a.startsWith(b) || b.startsWith(a));
  return isTransposition || isPrefix ? Math.min(editCount, 1.5) : editCount;
}
