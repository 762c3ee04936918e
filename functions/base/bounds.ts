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
  /** This and the next seven hold for all the workbooks of a request together. */
  unpackedWorkbookBytes: 64 * 1024 * 1024,
  /** The characters of the sheets that are read, with a shared or merged text counted at each use. */
  workbookText: 32 * 1024 * 1024,
  /**
   * A step is a tag or an attribute parsed, or work that takes as long. A cell that is read takes about five, and packs to
   * some three bytes. So a real workbook earns its steps by its size, and a tiny one cannot ask for many.
   */
  workbookSteps: { least: 3_000_000, perPackedByte: 2, most: 12_000_000 },
  sharedStrings: 1_000_000,
  sharedText: 16 * 1024 * 1024,
  merges: 200_000,
  /** Comments, their authors (Excel makes one up for each thread), and the paragraphs of text boxes. */
  asides: 50_000,
  asideText: 4 * 1024 * 1024,
  /** Of one of them. It is Excel's own limit. */
  asideLength: 32_767,
  sheets: 100,
  /** More than Excel itself allows. */
  styles: 65_536,
  numberFormats: 4096,
  xmlDepth: 64,
  /** Of the long texts in any answer, and of the whole of one that is CSV or a field. */
  answerBytes: 32 * 1024 * 1024,
  columns: 500,
  /** Tables under a header or a title of their own. */
  blocks: 2000,
  /** Steps spent on the lines that are no rows of a table: about four a line, and four a cell of a header. */
  surveySteps: 600_000,
  /** The characters of the remarks that are weighed, with 20 more for each. A text that recurs mostly counts once. */
  remarkText: 1_500_000,
  /** In an answer. Any more are only counted. */
  doubts: 1000,
  /** Of a cell that is read. */
  cellLength: 1000,
  firstYear: 2000,
  lastYear: 2040,
  /** Keeps the counts of a random draw exact in a double. */
  allocatedContracts: 10n ** 15n,
} as const;
