/** Equivalent to `Map.groupBy`, which Node 20 lacks. */
export function groupBy<Entry, Key>(entries: Entry[], getKey: (entry: Entry) => Key): Map<Key, Entry[]> {
  const groups = new Map<Key, Entry[]>();
  for (const entry of entries) {
    const group = groups.get(getKey(entry));
    if (group) {
      group.push(entry);
    } else {
      groups.set(getKey(entry), [entry]);
    }
  }
  return groups;
}
