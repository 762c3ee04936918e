import type { Layout } from "../layout";
import type { PositionColumn } from "../position-columns";
import { amendFlexRow, IB } from "./ib";

export const ibFlexXml: Layout<PositionColumn> = {
  id: "ib-flex-xml",
  name: "Interactive Brokers Flex query in XML",
  needs: [],
  mark: /<FlexQueryResponse\b/,
  element: ["FlexStatement", "OpenPosition"],
  columns: { account: ["accountId", "acctAlias"], quantity: ["position"], asOf: ["reportDate", "toDate"] },
  ignores: ["code"],
  ...IB,
  amend: amendFlexRow,
};
