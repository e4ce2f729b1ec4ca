// Detects from a file's bytes whether it has been written completely.

/** Signature of the 22-byte record that ends a zip file, and therefore a workbook. */
const ZIP_END = Buffer.from("PK\x05\x06", "latin1");
const ZIP_END_BYTES = 22;

/** Only JSON and workbooks have a detectable end. A truncated list, message or YAML file still parses. */
export function isProvablyComplete(body: Buffer): boolean {
  if (body.subarray(-ZIP_END_BYTES).indexOf(ZIP_END) === 0) {
    return true;
  }
  try {
    return typeof JSON.parse(new TextDecoder().decode(body)) === "object";
  } catch {
    return false;
  }
}

/** Ignores trailing zeros in `prefix`, because some programs preallocate a file before they write it. */
export function isPrefixOf(prefix: Buffer, content: Buffer): boolean {
  const length = prefix.findLastIndex((byte) => byte !== 0) + 1;
  return prefix.subarray(0, length).equals(content.subarray(0, length));
}
