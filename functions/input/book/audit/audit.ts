import type { Doubt } from "../../../base/lines";
import { unsettled } from "../../../engine/book/doubts";
import type { Block } from "../../survey/block";
import type { BookSurvey } from "../../survey/books";
import type { BlockRead, BookContext } from "../context";
import { codesAsNames, misplacedRows, qualifiedByTitle } from "./markets";
import { namelessDoubts } from "./nameless";
import { remarkDoubts } from "./remarks";
import { repeatDoubts } from "./repeats";
import { totalsWithoutRows, untiedTotals } from "./tie-out";
import { countsInUnits, strangeUnits } from "./units";

/** Our `book` and `next` keep no price or date that tells lots apart, and must run as they are. */
function isAsWeWriteIt([block, another]: readonly Block[]): boolean {
  const isOurs = (header: string): boolean =>
    block?.names.includes(header) === true || /^(line|fileName|sheet|unit)$/.test(header);
  return block !== undefined && !another && block.header.cells.every(isOurs);
}

/** Adds to the survey's doubts those that only the positions can show, and gives all that the caller has not settled. */
export function auditBook(survey: BookSurvey, reads: readonly BlockRead[], context: BookContext): Doubt[] {
  const { implicit, trace, harmless } = context;
  const doubts = [
    ...survey.doubts,
    ...remarkDoubts(reads, survey.remarks),
    ...(isAsWeWriteIt(survey.blocks) ? [] : [...repeatDoubts(reads), ...reads.flatMap(codesAsNames)]),
    ...reads.flatMap(strangeUnits),
    ...reads.flatMap(misplacedRows),
    ...reads.flatMap(qualifiedByTitle),
    ...untiedTotals(reads),
    ...totalsWithoutRows(reads, survey.summarised),
    // Position limits net all accounts, and are asked about very large counts.
    ...(implicit ? [] : [...namelessDoubts(survey.blocks, trace), ...reads.flatMap(countsInUnits)]),
  ];
  return unsettled(doubts, harmless);
}
