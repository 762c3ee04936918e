import { futures } from "../../functions/catalogue/market-files";

const MONTHS = Array.from(
  { length: 24 },
  (_, index) => `${2027 + Math.floor(index / 12)}-${String((index % 12) + 1).padStart(2, "0")}`,
);

/** A settlement for every future in every month of 2027 and 2028, so that any generated book has its prices. */
export const prices = [
  "future,month,settlement",
  ...futures.flatMap(({ code, example }) => MONTHS.map((month) => `${code},${month},${example}`)),
].join("\n");
