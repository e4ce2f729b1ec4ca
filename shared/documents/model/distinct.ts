export function listDistinct<Value>(values: Value[]): Value[] {
  return [...new Set(values)];
}
