import { Decimal, figure } from "../../base/decimal";
import { quoted } from "../../base/words";
import { isSpread, type Product } from "../../catalogue/products";
import { areNear, inOtherUnit } from "../../engine/prices/believable";
import { findNamed } from "../values/products";
import type { Foreign } from "./roots";

/** An option on shares, as the OCC writes it: the strike in eight digits is in thousandths. */
const SHARE_OPTION = /^\.?([A-Z]{1,6}) ?\d{6}[CP](\d{8}|\d{1,7}(?:\.\d{1,6})?)$/;
/** Bloomberg's keys for what is no commodity. */
const NO_COMMODITY = / (INDEX|CURNCY|EQUITY|GOVT|CORP)$/;
/** A strike within this many times a future's usual level may be one of its own. */
const NEAR_TYPICAL = 2;

/** Zoom and Zscaler have the roots of soybean meal and soybeans, so only a strike at our own level leaves a doubt. */
function shareOption(text: string, root: string, digits: string): Foreign {
  const { product } = findNamed(root)?.alias ?? {};
  const strike = new Decimal(digits).div(/^\d{8}$/.test(digits) ? 1000 : 1);
  const isNear = ({ unit, legs }: Product): boolean =>
    [strike, inOtherUnit(strike, unit)].some((one) => areNear(one, figure(legs[0].future.example), NEAR_TYPICAL));
  const doubtful = root.length > 1 && product !== undefined && (isSpread(product) || isNear(product));
  const detail = `${quoted(text)} is ${doubtful ? "written like an option on shares, but its root is one of ours" : "an option on shares"}.`;
  return { reason: "other-market", detail, root, doubtful, isOpen: doubtful };
}

/** A symbol whose very form puts it in another market. `tidy` is the text in capitals, with single spaces. */
export function asNoCommodity(text: string, tidy: string): Foreign | undefined {
  const [, ticker, digits] = SHARE_OPTION.exec(tidy) ?? [];
  if (ticker && digits) return shareOption(text, ticker, digits);
  if (!NO_COMMODITY.test(tidy)) return undefined;
  return { reason: "other-market", detail: `${quoted(text)} is no commodity.`, isOpen: false };
}
