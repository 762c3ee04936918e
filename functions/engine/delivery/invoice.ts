import { dollars, percentOf } from "../../base/arithmetic";
import { type Decimal, figure, HUNDREDTH, plain, ZERO } from "../../base/decimal";
import { nearestMultiple } from "../../base/multiples";
import { missingInput } from "../../base/refusal";
import { roundNotingTie } from "../../base/rounding";
import type { Trace } from "../../base/trace";
import type { ProductWith } from "../../catalogue/products";

export interface Lot {
  price: Decimal;
  brix: Decimal;
  netWeight?: Decimal | undefined;
  gallons?: Decimal | undefined;
  storageDays?: number | undefined;
  storageRate?: Decimal | undefined;
  locationDifferential?: Decimal | undefined;
  loadedSolids?: Decimal | undefined;
  loadOutPrice?: Decimal | undefined;
}

export interface Invoice {
  solids: string;
  withinTolerance: boolean;
  goods: string;
  locationAdjustment: string;
  storage: string;
  amount: string;
  weightAdjustment: string | null;
}

type Invoiced = ProductWith<"invoice">;

function solidsIn({ terms: { invoice } }: Invoiced, lot: Lot, trace: Trace): Decimal {
  const { aboveBrix, solidsPerGallon, rule } = invoice.concentrate;
  const brix = roundNotingTie(lot.brix, invoice.brix.roundTo, "The Brix value", trace);
  // Between the threshold and the next tenth, the two rules point different ways; the measure given then decides.
  const isBorderline = lot.brix.gt(figure(aboveBrix)) && brix.lte(figure(aboveBrix));
  const byVolume = isBorderline ? !lot.netWeight : brix.gt(figure(aboveBrix));
  if (isBorderline) {
    trace.note(
      "assumed",
      `Brix ${plain(lot.brix)} is above ${aboveBrix} only before it is rounded. The solids are taken from ${byVolume ? "gallons" : "netWeight"}.`,
    );
  }

  if (byVolume) {
    if (!lot.gallons)
      throw missingInput(
        "gallons",
        `gallons is missing. Above ${aboveBrix} Brix, solids come from the volume, not from netWeight (${rule}).`,
      );
    const solids = lot.gallons.times(figure(solidsPerGallon));
    trace
      .cite(rule)
      ?.explain(
        `Above ${aboveBrix} Brix, ${plain(lot.gallons)} gallons at ${solidsPerGallon} lb hold ${plain(solids)} lb of solids.`,
        plain(solids),
      );
    return solids;
  }
  if (!lot.netWeight)
    throw missingInput(
      "netWeight",
      `netWeight is missing. Up to ${aboveBrix} Brix, solids come from the net weight in pounds, not from gallons.`,
    );
  const solids = lot.netWeight.times(brix).times(HUNDREDTH);
  trace
    .cite(invoice.brix.rule)
    ?.explain(`${plain(lot.netWeight)} lb at ${plain(brix)} Brix hold ${plain(solids)} lb of solids.`, plain(solids));
  return solids;
}

function isWithinTolerance({ terms: { invoice, size } }: Invoiced, solids: Decimal, trace: Trace): boolean {
  const { percent, refusalRule, rule } = invoice.tolerance;
  const leeway = percentOf(figure(size.quantity), percent);
  const within = solids.minus(figure(size.quantity)).abs().lte(leeway);
  trace
    .cite(rule)
    ?.explain(
      `A lot may differ from ${size.quantity} lb by ${percent} percent, or ${plain(leeway)} lb. This one ${within ? "is within that" : "differs by more"}.`,
      within,
    );
  if (!within) trace.cite(refusalRule)?.explain("The receiver need not accept the lot.", false);
  return within;
}

function prepaidStorage({ terms: { invoice } }: Invoiced, { storageDays, storageRate }: Lot, trace: Trace): Decimal {
  if (!storageDays && !storageRate) return ZERO;
  if (!storageRate)
    throw missingInput("storageRate", "storageRate is missing. Give the facility's rate in USD a contract a day.");
  if (storageDays === undefined)
    throw missingInput("storageDays", "storageDays is missing. Give the days prepaid beyond the delivery day.");
  const { maxDays, rule } = invoice.storage;
  if (storageDays > maxDays)
    trace.note("capped", `Only ${maxDays} of the ${storageDays} prepaid days can be charged (${rule}).`);
  const days = Math.min(storageDays, maxDays);
  const charge = storageRate.times(days);
  trace
    .cite(rule)
    ?.explain(
      `${days} days of prepaid storage at ${plain(storageRate)} USD come to ${plain(charge)} USD.`,
      plain(charge),
    );
  return charge;
}

/** What the receiver owes, or is owed, when a tank loads out another weight than was invoiced. */
function weightAdjustment(
  { terms: { invoice }, unit }: Invoiced,
  solids: Decimal,
  { loadedSolids, loadOutPrice }: Lot,
  trace: Trace,
): string | null {
  if (!loadedSolids && !loadOutPrice) return null;
  if (!loadedSolids)
    throw missingInput("loadedSolids", "loadedSolids is missing. Give the pounds of solids weighed at load-out.");
  if (!loadOutPrice)
    throw missingInput(
      "loadOutPrice",
      "loadOutPrice is missing. Give the current month's close on the business day before load-out.",
    );
  const excess = loadedSolids.minus(solids);
  if (excess.abs().gt(percentOf(solids, invoice.tolerance.percent))) {
    trace.note(
      "not-deliverable",
      `loadedSolids differs from the invoiced ${plain(solids)} lb by ${plain(excess.abs())} lb, more than the ${invoice.tolerance.percent} percent that ${invoice.tolerance.rule} allows a lot. Check that it is pounds of solids, for one contract.`,
    );
  }
  const amount = plain(nearestMultiple(dollars(loadOutPrice, excess, unit), figure(invoice.roundTo)));
  trace
    .cite(invoice.weightAdjustmentRule)
    ?.explain(
      `The tank loaded out ${plain(excess)} lb more than was invoiced. At ${plain(loadOutPrice)} ${unit} that is ${amount} USD.`,
      amount,
    );
  return amount;
}

export function invoiceFor(product: Invoiced, lot: Lot, trace: Trace): Invoice {
  const { unit, terms } = product;
  const solids = solidsIn(product, lot, trace);
  const least = terms.grade?.factors.find(({ field }) => field === "brix");
  if (least?.min && lot.brix.lt(figure(least.min)))
    trace.note(
      "not-deliverable",
      `Brix ${plain(lot.brix)} is below the ${least.min} that ${least.rule} asks for, so the lot cannot be delivered.`,
    );
  const withinTolerance = isWithinTolerance(product, solids, trace);
  const goods = dollars(lot.price, solids, unit);
  const location = dollars(lot.locationDifferential ?? ZERO, solids, unit);
  if (lot.locationDifferential) {
    trace
      .cite(terms.invoice.locationRule)
      ?.explain(
        `The location differential of ${plain(lot.locationDifferential)} ${unit} adds ${plain(location)} USD.`,
        plain(location),
      );
  }
  const storage = prepaidStorage(product, lot, trace);
  const amount = plain(nearestMultiple(goods.plus(location).plus(storage), figure(terms.invoice.roundTo)));
  trace
    .cite(terms.invoice.rule)
    ?.explain(
      `At ${plain(lot.price)} ${unit} the solids cost ${plain(goods)} USD. With any adjustments, and to the cent, the invoice is ${amount} USD.`,
      amount,
    );
  return {
    solids: plain(solids),
    withinTolerance,
    goods: plain(goods),
    locationAdjustment: plain(location),
    storage: plain(storage),
    amount,
    weightAdjustment: weightAdjustment(product, solids, lot, trace),
  };
}
