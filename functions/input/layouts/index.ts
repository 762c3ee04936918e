import { type Layout, OWN_LAYOUT } from "./layout";
import type { PositionColumn } from "./position-columns";
import { cmeCore } from "./positions/cme-core";
import { cmeStartOfDay } from "./positions/cme-start-of-day";
import { ibActivity } from "./positions/ib-activity";
import { ibApi } from "./positions/ib-api";
import { ibDesktop } from "./positions/ib-desktop";
import { ibFlex } from "./positions/ib-flex";
import { ibFlexXml } from "./positions/ib-flex-xml";
import { tastytradeApi } from "./positions/tastytrade-api";
import { tastytradeCsv } from "./positions/tastytrade-csv";
import { thinkorswimAccount } from "./positions/thinkorswim-account";
import { thinkorswimPositions } from "./positions/thinkorswim-positions";
import { tradingTechnologies } from "./positions/trading-technologies";
import type { PriceColumn } from "./price-columns";
import { barchartQuotes } from "./prices/barchart";
import { cmeReport } from "./prices/cme-report";
import { cmeSettlements } from "./prices/cme-settlements";
import { dtnQuotes } from "./prices/dtn";
import { iceEndOfDay } from "./prices/ice-end-of-day";

/** The first layout that fits a file reads it. */
export const POSITION_LAYOUTS: readonly Layout<PositionColumn>[] = [
  ibActivity,
  ibFlexXml,
  ibApi,
  ibFlex,
  ibDesktop,
  tastytradeApi,
  tastytradeCsv,
  thinkorswimAccount,
  thinkorswimPositions,
  tradingTechnologies,
  cmeCore,
  cmeStartOfDay,
  OWN_LAYOUT,
];

export const PRICE_LAYOUTS: readonly Layout<PriceColumn>[] = [
  cmeReport,
  cmeSettlements,
  iceEndOfDay,
  dtnQuotes,
  barchartQuotes,
  OWN_LAYOUT,
];
