// Size limits of an input file, each far above real use. `INPUT_LIMITS` has the limits on items, positions and legs.

const MEBIBYTE = 1024 * 1024;

/** Per file. In base64, this still fits Lambda's 6 MB request limit. */
export const MAX_INPUT_BYTES = 4 * MEBIBYTE;

export const MAX_MAPPING_BYTES = 65_536;

/** The total size of the workbook parts that are read. */
export const MAX_UNPACKED_BYTES = 8 * MEBIBYTE;

/** Files inside a workbook. */
export const MAX_WORKBOOK_PARTS = 1000;

/** The nesting depth of lists and objects, in JSON and YAML. */
export const MAX_NESTING = 32;

export const MAX_YAML_ALIASES = 2000;

/** Values in JSON or YAML, with aliases expanded, and filled cells in a table or a workbook. */
export const MAX_VALUES = 100_000;

/** Lines of a table or a CPM. */
export const MAX_ROWS = 10_000;

/** The last column that may have a non-empty cell. */
export const MAX_COLUMNS = 256;

/** Characters in a cell that is read, or on a line of a CPM. */
export const MAX_CELL_LENGTH = 4000;
