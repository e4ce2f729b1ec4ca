export function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

export function sumBy<Entry>(entries: Entry[], getValue: (entry: Entry) => number): number {
  return entries.reduce((total, entry) => total + getValue(entry), 0);
}
