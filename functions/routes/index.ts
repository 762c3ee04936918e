import type { Route } from "../http/route";
import { batchRoute } from "./general/batch";
import { holidays, shift } from "./general/calendars";
import { chains } from "./general/chains";
import { expiries } from "./general/expiries";
import { expiryRun } from "./general/expiry-run";
import { formsRoute } from "./general/forms";
import { futureExpiry, futureList } from "./general/futures";
import { health } from "./general/health";
import { productList } from "./general/products";
import { symbolInQuery, symbols } from "./general/symbols";
import { allocation } from "./product/allocation";
import { assignment } from "./product/assignment";
import { deadline } from "./product/deadline";
import { deliveryDefault } from "./product/default";
import { delivery } from "./product/delivery";
import { exercise } from "./product/exercise";
import { expiry } from "./product/expiry";
import { grade } from "./product/grade";
import { invoice } from "./product/invoice";
import { listings } from "./product/listings";
import { positionLimit } from "./product/position-limit";
import { priceLimits } from "./product/price-limits";
import { settlement, settlementFromFile } from "./product/settlement";
import { spread } from "./product/spread";
import { strikeCheck } from "./product/strike-check";
import { strikes } from "./product/strikes";
import { termsRoute } from "./product/terms";
import { tick } from "./product/tick";

const computations = [
  strikes,
  expiry,
  tick,
  spread,
  exercise,
  assignment,
  settlement,
  settlementFromFile,
  listings,
  strikeCheck,
  priceLimits,
  positionLimit,
  allocation,
  grade,
  invoice,
  delivery,
  deadline,
  deliveryDefault,
];
const acrossProducts = [expiries, expiryRun, chains, holidays, shift, symbols, symbolInQuery, futureExpiry];
const lookUps = [
  productList,
  futureList,
  termsRoute(computations),
  ...computations,
  ...acrossProducts,
  formsRoute([...computations, ...acrossProducts]),
  health,
];

/** Every route of the API, in the order of the documentation. */
export const routes: readonly Route[] = [...lookUps, batchRoute(lookUps)];
