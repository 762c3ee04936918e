import * as v from "valibot";
import { ONE, plain } from "../../base/decimal";
import { isoDate } from "../../engine/calendar/days";
import { effectsOfExercise } from "../../engine/contracts/deadlines";
import { nearestContract } from "../../engine/contracts/schedule";
import {
  assignedPrices,
  checkExerciseDay,
  checkInTheMoney,
  describePositions,
  futuresFor,
} from "../../engine/exercise/assignment";
import { noteOffGridStrike } from "../../engine/exercise/option";
import * as field from "../declare/fields";
import {
  date,
  legPrices,
  month,
  onlyFor,
  price,
  required,
  selection,
  signedQuantity,
  strike,
  type,
} from "../declare/parameters";
import { productRoute } from "../declare/product-route";
import { optionalContractFields } from "../declare/question";

const NO_EFFECTS = { futuresMarkedOn: null, exerciseEffectiveOn: null };

export const assignment = productRoute({
  name: "assignment",
  title: "Assignment",
  description: "The futures that buyer and seller receive on exercise, with the price of each leg.",
  needs: "assignment",
  instead: "It never delivers futures on exercise; /exercise gives the cash that a cash-settled option pays.",
  parameters: {
    type: required(type),
    strike: required(strike),
    ...legPrices,
    settlement: onlyFor(
      ({ terms }) => terms.assignment?.inTheMoneyRule !== undefined,
      price("The future's price, where only an option in the money gives futures. No assigned price rests on it."),
      "note",
    ),
    quantity: signedQuantity(
      "The number of options. The default is 1. Both sides are shown, so its sign plays no part.",
    ),
    month: month("The option month. Without it, the futures have no month."),
    ...selection,
    date: date(
      "The day of exercise, which is checked against the option's style, and from which the futures' first days follow.",
    ),
  },
  fields: {
    ...field.optionalContract,
    date: v.nullable(field.date),
    type: field.optionType,
    strike: field.exact,
    quantity: field.exact,
    buyer: field.positions,
    seller: field.positions,
    futuresMarkedOn: v.nullable(field.date),
    exerciseEffectiveOn: v.nullable(field.date),
  },
  tables: {
    positions: {
      columns: ["party", "future", "month", "side", "quantity", "price"],
      rows: ({ buyer, seller }) => [
        ...buyer.map((leg) => ({ party: "buyer", ...leg })),
        ...seller.map((leg) => ({ party: "seller", ...leg })),
      ],
    },
  },
  example: ({ strike, prices: { settlement: _, ...legs }, month }) => ({
    query: { type: "call", strike, ...legs, month },
  }),
  summarise: ({ buyer }) => `The buyer goes ${describePositions(buyer)}. The seller takes the other side.`,
  run(question) {
    const { product, query, trace } = question;
    const { type, strike, date } = query;
    const quantity = query.quantity?.abs() ?? ONE;
    const contract = question.namedContract();
    if (date !== undefined) question.tradingDay();
    const needsContract = date !== undefined && product.terms.exercise?.style === "european";
    const checked = contract ?? (needsContract ? nearestContract(product, date, {}, trace) : undefined);
    const isInTime = date !== undefined && (!checked || checkExerciseDay(product, checked, date, trace));
    const option = { type, strike, contract };
    checkInTheMoney(product, option, query.settlement, trace);
    noteOffGridStrike(product, option, trace);
    const prices = assignedPrices(product, strike, question.checkedPrices(), trace);
    return Object.assign(
      {},
      optionalContractFields(contract),
      {
        date: date === undefined ? null : isoDate(date),
        type,
        strike: plain(strike),
        quantity: plain(quantity),
        buyer: futuresFor(product, option, "long", quantity, prices, trace),
        seller: futuresFor(product, option, "short", quantity, prices, trace),
      },
      isInTime ? effectsOfExercise(product, date, trace) : NO_EFFECTS,
    );
  },
});
