/** Ignores spaces, case and zero padding, so XX0121 equals XX121. */
export function isSameFlightNumber(a: string, b: string): boolean {
  const normaliseDesignator = (designator: string): string =>
    designator
      .replaceAll(" ", "")
      .toUpperCase()
      .replace(/^([A-Z]{3}|[A-Z\d]{2})0+(?=\d)/, "$1");
  return normaliseDesignator(a) === normaliseDesignator(b);
}
