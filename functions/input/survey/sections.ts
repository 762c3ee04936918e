import { BOUNDS } from "../../base/bounds";
import { refusal } from "../../base/refusal";
import { entryIn } from "../../base/remembered";
import { quoted } from "../../base/words";
import { OWN_LAYOUT, type Sections } from "../layouts/layout";
import { hasText, type Marks, tooMany } from "../sheets/sheet";
import { isOfSection, isOfTrades, mayBeTrade, positionTest } from "./audit/statement-lines";
import type { SheetSurvey } from "./block";
import type { BlockBuilder } from "./block-builder";
import { STEPS } from "./effort";
import { claimsFigure, meets, placeOfNamed } from "./headers";
import { type HeaderJudge, isLone } from "./labels";
import { looksLikeHeader } from "./recognise";

/** A section that is not read. It has no header once another table has been pasted into it. */
interface OtherSection {
  header: readonly string[];
  isOfTrades: boolean;
  mayBePosition(cells: readonly string[]): boolean;
}

/** A section that is not read must not be one of open positions that only lacks a column. */
function checkOtherSection(survey: SheetSurvey, sections: Sections, cells: readonly string[], line: number): void {
  const { kind } = survey;
  const { needs, unless = [], marks: signs = [] } = sections;
  const [missing] = needs.find((group) => !meets(cells, { needs: [group] })) ?? [];
  if (missing && meets(cells, { needs: [signs], unless }))
    throw refusal(
      "unmatched-columns",
      kind.file,
      `The section on line ${line} of ${kind.file} holds open positions, but has no column ${quoted(missing)}. Give it that header, or export the statement again.`,
    );
  const sign = !missing && unless.find((header) => placeOfNamed(cells, header) !== -1);
  if (sign)
    survey.ruledOut ||= ` The section on line ${line} has a column ${quoted(sign)}, so it is taken for trades or transfers. If it holds open positions, remove that column.`;
}

/** Makes the visitor of a statement's lines. A statement says itself which are headers, and which of those begin positions. */
export function sectionVisitor(
  sections: Sections,
  builder: BlockBuilder,
  headers: HeaderJudge,
): (cells: readonly string[], line: number, marks: Marks | undefined) => void {
  const { survey } = builder;
  const { layout, kind } = survey;
  builder.isOutside = true;

  const sectionOf = (header: readonly string[]): OtherSection => ({
    header,
    isOfTrades: isOfTrades(header),
    mayBePosition: positionTest(header, kind, builder.room.spend),
  });
  let other = sectionOf([]);
  const accounts = new Map<string, number>();
  let statement = 0;

  function passOver(cells: readonly string[], line: number, isHeader: boolean): void {
    survey.outside++;
    if (isHeader) other = sectionOf([]);
    const isOwn = isOfSection(cells, other.header);
    if ((isOwn && other.isOfTrades && mayBeTrade(cells)) || !other.mayBePosition(cells)) return;
    const restates = isOwn ? { account: builder.account, cells: [...cells] } : undefined;
    if (survey.suspects.push({ line, restates }) > BOUNDS.rows) throw tooMany(kind.file, "rows");
  }

  /** What people paste or type into a statement: another table's header, or a line of text. */
  function heedStranger(cells: readonly string[], line: number, isHeader: boolean): void {
    const isPasted = isHeader && cells[0] !== other.header[0];
    if (isPasted && cells.slice(0, BOUNDS.columns).some((cell) => claimsFigure(kind, survey.named, cell))) {
      builder.room.spend(STEPS.header);
      survey.suspects.push({ line });
    } else if (kind.isSubject && isLone(cells)) {
      builder.room.spend(STEPS.line);
      survey.notes.push({ line, cells: [...cells] });
    }
  }

  function takeRow(cells: readonly string[], line: number, marks: Marks | undefined): void {
    builder.takeRow(cells, line, marks);
    const { block } = builder;
    const row = block?.rows.at(-1);
    if (!block || row?.line !== line) return;
    const account = row.cells[block.names.indexOf("account")] ?? "";
    if (entryIn(accounts, account, () => statement) !== statement) survey.restatedAt ??= line;
  }

  function enterSection(cells: readonly string[], line: number): void {
    const isOfPositions = meets(cells, sections);
    if (isOfPositions) {
      const header = { ...headers.finder.match(layout, cells), missing: [] };
      if (builder.block?.header.cells.join() !== header.cells.join()) builder.begin(header, layout, [], "own");
      builder.endGroup();
    } else checkOtherSection(survey, sections, cells, line);
    builder.isOutside = !isOfPositions;
    other = sectionOf([...cells]);
  }

  return (cells, line, marks) => {
    const mayNameAccount = builder.isOutside || !hasText(cells, 1);
    const account = mayNameAccount && layout.account?.exec(cells.join(",").slice(0, BOUNDS.cellLength).trim())?.[1];
    if (account) builder.account = account;
    if (account || cells[0] === (sections.begins ?? null)) statement++;
    if (sections.isHeader(cells)) {
      enterSection(cells, line);
      return;
    }
    const isHeader = looksLikeHeader(cells) && headers.finder.hasKnownWords(cells);
    if (isHeader && headers.fits(cells)) {
      // Someone has added a table of their own.
      builder.begin(headers.finder.match(OWN_LAYOUT, cells), OWN_LAYOUT, [], "own");
    } else {
      if (!account) heedStranger(cells, line, isHeader);
      if (builder.isOutside) passOver(cells, line, isHeader);
      else takeRow(cells, line, marks);
    }
  };
}
