import * as v from "valibot";
import { firstFew } from "../../base/words";
import { isNewest, type Product } from "../../catalogue/products";
import { refuseWarnings } from "../../engine/book/completeness";
import { withDeltas } from "../../engine/book/exchange";
import type { Day } from "../../engine/calendar/days";
import { calendarOf } from "../../engine/contracts/last-trading-day";
import { exposuresOf } from "../../engine/limits/exposures";
import { checkPositions } from "../../engine/limits/position";
import { readBookUpload } from "../../input/book/upload";
import * as field from "../declare/fields";
import { exact, records } from "../declare/fields";
import { bookOptions, closed, date, flag, month, onlyFor, positive } from "../declare/parameters";
import { productRoute } from "../declare/product-route";

const measures = v.array(
  v.object({
    future: v.string(),
    scope: v.picklist(["spot-month", "single-month", "all-months"]),
    month: v.nullable(field.month),
    net: exact,
    limit: v.nullable(exact),
    headroom: v.nullable(exact),
    breached: v.boolean(),
    account: v.nullable(v.string()),
  }),
);

function statesNoLimit({ terms }: Product): boolean {
  return terms.positionLimits !== undefined && terms.positionLimits.singleMonth === undefined;
}

export const positionLimit = productRoute({
  name: "position-limit",
  title: "Position limits",
  description:
    "Net futures equivalents by month and in all, against the limits. Every row of a book that is on the product's futures counts, each by its own product.",
  needs: "positionLimits",
  parameters: {
    limit: onlyFor(
      statesNoLimit,
      positive(
        "The limit in any one month, in futures equivalents, where the edition states none. The default is the future's level of 2021, where we hold one.",
      ),
    ),
    allMonthsLimit: onlyFor(
      statesNoLimit,
      positive("The limit in all months together. The default is limit, if that is given."),
    ),
    spotLimit: onlyFor(statesNoLimit, positive("The limit in the spot month.")),
    spotMonth: month("The futures month that is now the spot month. The default follows from date."),
    byAccount: flag("Measures each account apart. The default adds them together."),
    date: date(
      "The day whose close is measured. Contracts that ended before it are skipped, and the spot month follows from it.",
    ),
    closed,
    ...bookOptions,
  },
  body: {
    description:
      "A book as the expiry run takes it, with a delta column for the options, or with the exchange's file as prices for the deltas that it lacks. It needs no strikes otherwise, and a row that names no product is in this one.",
    files: ["positions", "prices"],
    json: v.union([records, v.object({ positions: records, prices: v.optional(records) })]),
  },
  fields: {
    withinLimits: v.boolean(),
    complete: field.complete,
    accounts: v.array(v.string()),
    months: measures,
    allMonths: measures,
    breaches: measures,
    skipped: field.skipped,
    doubts: field.doubts,
    layouts: field.layouts,
  },
  tables: {
    limits: {
      columns: ["future", "scope", "month", "net", "limit", "headroom", "breached"],
      added: ["account"],
      rows: ({ months, allMonths }) => [...months, ...allMonths],
    },
    skipped: field.skippedTable,
  },
  example: ({ product, month, laterMonth }) => ({
    query: { limit: statesNoLimit(product) ? "600" : undefined },
    body: `account,month,type,quantity,delta\nA,${month},call,900,0.45\nB,${month},put,-400,-0.3\nB,${laterMonth},put,250,-0.52\n`,
  }),
  summarise: ({ breaches }) =>
    breaches.length === 0
      ? "The positions are within the limits that were applied."
      : `Over the limit: ${firstFew(breaches.map(({ future, month, net, limit, account }) => `${account ? `${account}'s ` : ""}${future} in ${month ?? "all months"}, at ${net} against ${limit}`))}.`,
  run(question) {
    const { product, implied, query, upload, trace } = question;
    const named = { name: product.id, product, implied };
    const today = (): Day => question.date();
    const { book, listed, layouts } = readBookUpload(upload, query, {
      ...query,
      today,
      closed: product.closed,
      trace,
      implicit: named,
    });
    const { exposures, ...accounted } = exposuresOf(
      listed ? withDeltas(book, listed, calendarOf(product).shift(today(), -1), trace) : book,
      product,
      query.date,
      today,
      trace,
    );
    // Whoever asks for an older edition is asking about the past.
    const date = query.date ?? (isNewest(product) && !query.spotLimit ? today() : undefined);
    const check = checkPositions(product, exposures, { ...query, date }, trace);
    if (query.strict) refuseWarnings(trace);
    return { ...check, ...accounted, layouts };
  },
});
