import { Decimal, plain } from "../../base/decimal";
import { quoted } from "../../base/words";
import { ambiguous, malformed, withPlainMinus } from "./numbers";

export type DecimalMark = "point" | "comma";

const DIGITS_AND_MARKS = /[\d.,]+/;
const WITH_POINT = /^(?:\d*|[1-9]\d{0,2}(?:,\d{3})+)(?:\.\d*)?$/;
const WITH_COMMA = /^(?:\d*|[1-9]\d{0,2}(?:\.\d{3})+)(?:,\d*)?$/;
const SCIENTIFIC = /^([+-]?\d)(?:[.,](\d+))?e([+-]?\d\d?)$/i;
const WHOLE = /^-?\d+$/;
const PLAIN = /^-?\d+(?:\.\d+)?$/;
/** A point that is not followed by three digits can only be a decimal one. */
const UNMISTAKABLE = /^-?\d+(?:\.(?:\d\d?|\d{4,}))?$/;
const ANY_MARK = /[.,]/;
const MORE_THAN_A_POINT = /,|\.\d{3}\./;
const LONGEST_NUMBER = 48;

/** Accountants' negatives become a leading minus, and spaces or apostrophes between thousands go. */
function undressed(text: string): string {
  return withPlainMinus(text)
    .replace(/^'(?=-|\d\d)|^="(.*)"$/, "$1")
    .replace(/\s+/g, " ")
    .replace(/^(\$? ?)\((.+)\)$/, "-$1$2")
    .replace(/^([^-]+)-$/, "-$1")
    .replace(/(?<=(?:^|[^\d.,])\d{1,3})[ '’](?=\d{3}(?!\d))/g, "");
}

/** The decimal marks under which the digits make sense. A `fraction` has no thousands, so its one mark is decimal. */
function possibleMarks(digits: string, isFraction: boolean): DecimalMark[] {
  const marks: DecimalMark[] = [];
  if (WITH_POINT.test(digits) && !(isFraction && digits.includes(","))) marks.push("point");
  if (WITH_COMMA.test(digits) && !(isFraction && digits.includes("."))) marks.push("comma");
  return marks;
}

/** How one file writes its numbers. */
export class NumberNotation {
  private readonly seen = new Set<DecimalMark>();

  constructor(
    private readonly stated: DecimalMark | undefined,
    private readonly delimiter: string | undefined,
    private readonly isExport = false,
  ) {}

  /** Learns from a cell that can be read in one way only, such as 452.25 or 0,5. */
  observe(text: string, isFraction: boolean): void {
    // Most cells cannot teach anything new: they have no mark, or only a decimal point, which is already seen.
    if (!(this.seen.has("point") ? MORE_THAN_A_POINT : ANY_MARK).test(text) || text.length > LONGEST_NUMBER) return;
    if (this.seen.has("comma") && text.includes(",") && !/[.,]\d{3}[.,]/.test(text)) return;
    const [only, other] = possibleMarks(DIGITS_AND_MARKS.exec(undressed(text))?.[0] ?? "", isFraction);
    if (only && !other) this.seen.add(only);
  }

  private markOfFile(digits: string): DecimalMark | undefined {
    if (this.seen.size > 0) return this.seen.size === 1 ? [...this.seen][0] : undefined;
    // Every vendor that we know writes a decimal point.
    if (this.isExport && this.delimiter === ",") return "point";
    // Semicolons come from places where 1.025 is a thousand and twenty-five.
    return digits.includes(".") && this.delimiter !== ";" ? "point" : undefined;
  }

  /** What most cells are, and can be read as it stands. */
  private get plainCell(): RegExp {
    if (this.stated) return this.stated === "comma" ? WHOLE : PLAIN;
    return this.seen.size === 1 && this.seen.has("point") ? PLAIN : UNMISTAKABLE;
  }

  /** The cell with a decimal point and no separators, ready for the readers that query parameters use. */
  standardise(cell: string, name: string, isFraction: boolean): string {
    if (this.plainCell.test(cell) || cell.length > LONGEST_NUMBER) return cell;
    const text = undressed(cell);
    const [, first, rest = "0", exponent] = SCIENTIFIC.exec(text) ?? [];
    if (exponent) return plain(new Decimal(`${first}.${rest}e${exponent}`));
    const digits = DIGITS_AND_MARKS.exec(text)?.[0] ?? "";
    const marks = possibleMarks(digits, isFraction);
    if (marks.length === 0 || !ANY_MARK.test(digits)) return text;
    if (this.stated && !marks.includes(this.stated)) {
      throw malformed(name, cell, `does not fit decimal=${this.stated}. Correct the cell or the parameter.`);
    }
    const mark = this.stated ?? (marks.length === 1 ? marks[0] : this.markOfFile(digits));
    if (!mark) {
      const readings = `${quoted(digits.replace(",", "."))} or ${quoted(digits.replace(/[.,]/, ""))}`;
      throw ambiguous(
        name,
        cell,
        `is ambiguous: it may be ${readings}, and nothing else in the file settles it. Add decimal=point or decimal=comma to say which mark is the decimal one.`,
      );
    }
    return text.replace(
      digits,
      mark === "point" ? digits.replaceAll(",", "") : digits.replaceAll(".", "").replace(",", "."),
    );
  }
}
