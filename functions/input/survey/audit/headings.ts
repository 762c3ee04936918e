import { UNIT_WORDS } from "../../layouts/position-columns";
import { filledCells, isPlaceholder } from "../../sheets/sheet";
import type { Block } from "../block";
import { headerOf } from "../columns";
import { plainTitle } from "../titles";

/** What a header says that its column is about. A column that is not read is harmless only under one that we know. */
export type Heading = "closing" | "status" | "remarks" | "holder" | "edition" | "fact";

function anyOf(words: string): RegExp {
  return new RegExp(`\\b(?:${words.trim().split(/\s+/).join("|").replaceAll("_", " ")})s?\\b`);
}

const PLANNED = anyOf("target plan planned by stop strategy goal trigger rule cost from days p_l pnl");
const CLOSING = anyOf(`
  closed closeout buy_?back bought_back exit exited lift lifted liquidated liquidation offset cancell?ed void voided deleted unwound rolled exclude
  excluded ignore inactive expired (?:close|closing)_date date_(?:out|off) off pending`);
const STATUS =
  /^(?:(?:position|pos|trade|order|fill|hedge|row) )?(?:status|stat|stage)$|^(?:is |still )?(?:active|open|live|filled|executed|include|included|current|valid|held)$|^open closed?$/;
const REMARKS = anyOf("note comment remark memo description desc narrative reason why rationale purpose detail action");
const HOLDER = anyOf(`
  farm farmer entity owner producer member fund name company partner holder grower division subsidiary cust customer client
  patron operation borrower`);
/** A table may list its positions once for each of these. */
const EDITION =
  /^(?:(?:snapshot|run|value|valuation|price|pricing|mark|file|export|eod|cob) )?(?:date|day|dt|timestamp)$|^(?:snapshot|eod|cob|as at|version|revision|scenario|source|view|period|run)$/;

/** Amounts of goods. Beside a count they restate it, and alone they may be it. */
const AMOUNTS = `${UNIT_WORDS.replaceAll("|", " ")} head hd gallon bag bale kg exposure equiv equivalent eq`;

/** Prices, money, risk and references: numbers that count no contracts. */
const FIGURES = `
  price px prem premium cost avg average mark mkt last settle settlement close high low bid ask entry fill basis value val amount
  amt usd dollar cent p_l pl pnl g_l profit loss gain equity ote mtm unrealized unrealised realized unreal unrl notional margin im
  fee comm commission proceeds debit credit breakeven floor ceiling cap rate fx pct percent ratio coverage differential diff
  variation oci liq nav maintenance maint delta gamma vega theta rho vol iv volatility volume interest oi var risk stress intrinsic
  extrinsic size mult multiplier tick point date dte id conid ref reference code ticket tkt seq
  target stop limit prev previous prior yesterday change chg`;

/** The same, unless a word for contracts stands beside them: Crop is a year, and New Crop Lots a count. */
const LABELS = `
  day week time year yr season quarter qtr period age since order line row no number num nbr item batch leg level tier rank score
  percentile acre yield weight wt production aph protein moisture freight carry cash paid received budget policy loan initial goal
  salesman pen lot bin barn tank silo field phone zip firm office branch centre center cti dept region crop group route`;

/** People, places, purposes and bookkeeping. */
const FACTS = `
  trader desk pm ap salesperson agent importer exporter roaster bakery landlord herd pasture sex breed flock blend pool gin dryer
  practice certification structure signal conviction thesis pledged reportable discretionary effective give_up eta barge vessel sub
  broker fcm ib clearer clearing firm bank lender counterparty buyer packer supplier vendor merchandiser advisor adviser rep manager
  analyst contact email initials user by approver approved checked reviewed verified confirmed confirm reconciled recon matched
  location loc site elevator plant mill yard feedyard feedlot barn terminal warehouse port origin destination region county state
  country city office branch dept department unit uom currency ccy curr
  strategy strat program programme plan hedge hedged hedging designation accounting gl tax group category sector complex class
  tag label crop variety grade quality delivery shipment style moneyness itm otm priority source platform venue method
  entered opened updated modified created traded expiry expiration expire notice fnd ltd due alert notified certified po_number marginable irrigated money against tif review cert incoterm to status month for`;

const A_FIGURE = anyOf(FIGURES);
const A_LABEL = anyOf(LABELS);
const OF_CONTRACTS = /\b(?:contracts|lots|qty|quantity|pos|positions?|futures|options|calls|puts|hedged?|long|short)\b/;
const A_FACT = anyOf(`${AMOUNTS} ${FIGURES} ${LABELS} ${FACTS}`);
const AN_AMOUNT = anyOf(AMOUNTS);

function wordsOf(header: string): string {
  return plainTitle([header.slice(0, 80).replace(/([a-z])([A-Z](?=[a-z]))/g, "$1 $2")]);
}

export function headingOf(header: string): Heading | undefined {
  const words = wordsOf(header);
  if (STATUS.test(words)) return "status";
  if (CLOSING.test(words) && !PLANNED.test(words)) return "closing";
  if (REMARKS.test(words)) return "remarks";
  if (EDITION.test(words)) return "edition";
  if (HOLDER.test(words)) return "holder";
  return A_FACT.test(words) || /[$%#¢]/.test(header) ? "fact" : undefined;
}

/** Whether a header says that its numbers are no counts of contracts. */
export function explainsNumbers(header: string): boolean {
  const words = wordsOf(header);
  if (A_FIGURE.test(words) || REMARKS.test(words) || /[$%¢]/.test(header)) return true;
  return (A_LABEL.test(words) || header.includes("#")) && (!OF_CONTRACTS.test(words) || /^days\b/.test(words));
}

/** Whether a table may list its positions once for each value of a column. Under a count headed Position, any date may be such. */
export function isEdition(header: string, block: Block): boolean {
  const isRunning = /^(net |open )?pos(ition)?$/.test(wordsOf(headerOf(block, "quantity")));
  return headingOf(header) === "edition" || (isRunning && /\bdate\b/.test(wordsOf(header)));
}

/** Whether a header is of numbers that may be negative on a long position. */
export function isSigned(header: string): boolean {
  return SIGNED.test(wordsOf(header)) || /%/.test(header);
}

export function isOfGoods(header: string): boolean {
  const words = wordsOf(header);
  return AN_AMOUNT.test(words) && (!/\b(fut|futures|options?|calls?|puts?)\b/.test(words) || /\beq/.test(words));
}

const OF_A_LOT = anyOf(`
  price px prem premium cost entry fill trade traded opened ticket tkt order id ref reference line lot pen broker fcm strategy
  bin field barn site group farm landlord producer grower customer target stop hta
  location note comment remark memo purpose`);
const SIGNED = anyOf(`
  p_l pl pnl g_l profit loss gain equity ote mtm unrealized unrealised realized unreal unrl variation change chg return basis diff
  differential carry spread margin fee comm commission delta gamma vega theta rho stress var oci debit paid cost day dte net`);
const OF_A_DAY = anyOf("mark mkt market last current settle settlement close prior prev");

/** Whether a column tells one lot from another, and stays the same from day to day. */
export function tellsLotsApart(header: string): boolean {
  return OF_A_LOT.test(wordsOf(header)) && !OF_A_DAY.test(wordsOf(header));
}

const SIDE_IN_HEADER =
  /^(?:date |is |price |prem(?:ium)? )?(?:(sold|sell|written|short|received|collected)|bought|buy)(?: (?:price|px|date|at|on))?$/;

/** What a filled cell says of its row, under a header such as Sell Price, Written or Ceiling. */
export function saidByHeader(header: string): string | undefined {
  if (/^ceiling\b/.test(wordsOf(header))) return "with calls";
  const found = !header.includes("%") && SIDE_IN_HEADER.exec(wordsOf(header));
  return found ? (found[1] ? "sold" : "bought") : undefined;
}

export function saysNo(cell: string): boolean {
  return /^(?:no?|false|f|open|[$0.,\s-]*)$/i.test(cell) || isPlaceholder(cell);
}

/** Whether a line is a label and one figure that counts no contracts: Cash balance, 24310.55. */
export function isNamedFigure(cells: readonly string[]): boolean {
  const [label = "", figure = "", more] = filledCells(cells);
  return (
    more === undefined &&
    /^[^a-z\d]{0,8}\d[^a-z]*$/i.test(figure) &&
    (explainsNumbers(label) || /(account|acct|balance)\W?$/i.test(label))
  );
}
