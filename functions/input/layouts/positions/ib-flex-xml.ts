import type { Layout } from "../layout";
import type { PositionColumn } from "../position-columns";
import { amendFlexRow, IB } from "./ib";

export const ibFlexXml: Layout<PositionColumn> = {
  id: "ib-flex-xml",
  name: "Interactive Brokers Flex query in XML",
  needs: [],
  mark: /<FlexQueryResponse\b/,
  element: "OpenPosition",
  date: /\btoDate="([\d/-]{8,10})"/,
  columns: { account: ["accountId", "acctAlias"], quantity: ["position"] },
  ignores: ["code"],
  ...IB,
  amend: amendFlexRow,
};
