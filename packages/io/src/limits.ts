/**
 * The most that the readers take. Past one of these, or past `LIMITS` of `fair-matching`, they throw an `InputError`
 * before they allocate for it.
 */
export const FILE_LIMITS = Object.freeze({
  /** Bytes in one file. */
  bytes: 250_000_000,
  /** Bytes in one workbook, once unpacked. */
  unpackedBytes: 250_000_000,
  /** Rows in one table. */
  rows: 2_000_000,
  /** Columns in one table. */
  columns: 20_000,
  /** Rows times columns, in one table or workbook. */
  cells: 30_000_000,
  /** Arrays and objects inside one another, in JSON. */
  jsonDepth: 32,
});
