/** The service's own limits on a request. They come from no rulebook. */
export const BOUNDS = {
  digits: 20,
  strikes: 2000,
  rangeYears: 10,
  lookUps: 1000,
  rows: 50_000,
  bodyBytes: 8 * 1024 * 1024,
  /** An exchange's whole settlement file. */
  settlementFileBytes: 16 * 1024 * 1024,
  /** A table, a settlement file, and room for the form around them. */
  formBytes: 25 * 1024 * 1024,
  unpackedWorkbookBytes: 64 * 1024 * 1024,
  columns: 500,
  /** Of a cell that is read. */
  cellLength: 1000,
  firstYear: 2000,
  lastYear: 2040,
  /** Keeps the counts of a random draw exact in a double. */
  allocatedContracts: 10n ** 15n,
} as const;
