import * as v from "valibot";
import { missingInput, refusal } from "../../base/refusal";
import { inWords, money } from "../../base/words";
import { has, type Product } from "../../catalogue/products";
import { noteDoubts, premiumDoubt, spokenDoubt } from "../../engine/prices/doubts";
import { judgePrices } from "../../engine/prices/judge";
import { checkTick, contractValue } from "../../engine/ticks";
import { readPremium, readPrice, readUnderlyingPrice, type WrittenPrice } from "../../input/values/prices";
import { exact } from "../declare/fields";
import { flag, productUnit } from "../declare/parameters";
import { productRoute } from "../declare/product-route";

function readTradedPrice(text: string, name: string, product: Product): Omit<WrittenPrice, "namesUnit"> {
  // A future's own price is an outright price, and so must be believable. A premium may be anything.
  return has(product, "exercise")
    ? readPremium(text, name, product)
    : { value: readUnderlyingPrice(text, name, product) };
}

export const tick = productRoute({
  name: "tick",
  title: "Tick",
  description: "Whether a price can trade, what it is worth, and the nearest whole ticks.",
  needs: "tick",
  parameters: {
    price: {
      description: "The premium, or a future's price, in the product's unit.",
      unitOf: productUnit,
      read: readTradedPrice,
    },
    premium: {
      description: "Instead of price: the premium in USD a contract.",
      read: (text: string, name: string) => readPrice(text, name, "USD"),
    },
    liquidating: flag("Whether both sides close their positions, which some cabinet premiums need."),
  },
  fields: {
    valid: v.boolean(),
    basis: v.nullable(v.picklist(["tick", "cabinet"])),
    value: exact,
    tickSize: exact,
    tickValue: exact,
    below: v.nullable(exact),
    above: exact,
  },
  example: (sample) => ({ query: { price: sample.premium } }),
  summarise: ({ valid, basis, value, below, above }, { unit }) =>
    valid
      ? `Valid ${basis === "tick" ? "on a whole tick" : "as a cabinet premium"}, and worth ${money(value)} a contract.`
      : `Not a valid price. Use ${inWords(below ? [below, above] : [above], "or")} ${unit}.`,
  run({ product, query: { price: written, premium, liquidating = false }, trace }) {
    const price = written?.value;
    if (price && premium)
      throw refusal(
        "conflicting-parameters",
        "premium",
        "price and premium say the same thing. Give only one of them.",
      );
    const value = price ? contractValue(product, price) : premium;
    if (!value)
      throw missingInput("price", `price is missing. Give it in ${product.unit}, or give premium in USD a contract.`);
    const check = checkTick(product, value, liquidating, trace);
    if (written?.isDollars) noteDoubts([spokenDoubt("price", written.value, product)], trace);
    if (price && has(product, "exercise")) noteDoubts([premiumDoubt("price", price, check.valid, product)], trace);
    else if (price) judgePrices(product, { price }, trace);
    return check;
  },
});
