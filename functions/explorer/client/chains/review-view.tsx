import type { VNode } from "preact";
import { grouped } from "../amounts";
import { productName } from "../catalogue";
import { dayText, shortDayText } from "../days";
import { groupBy } from "../group";
import { Cautions } from "../parts/notes";
import { Download } from "../parts/take-away";
import { type Tile, Tiles } from "../parts/tiles";
import { type Draft, withQuery } from "../request";
import { countAdded, type Review } from "./answer";
import { ProductCard, type ProductReview } from "./product-view";

/** With more, each is one line until it is opened, so that the whole file can be taken in at a glance. */
const FEW_PRODUCTS = 4;

function byProduct(review: Review): ProductReview[] {
  const chains = groupBy(review.chains, ({ product }) => productName(product));
  const unknown = groupBy(review.unknown, ({ product, future }) =>
    product ? productName(product) : `Options on ${future}`,
  );
  return [...new Set([...chains.keys(), ...unknown.keys()])]
    .sort((one, other) => one.localeCompare(other))
    .map((name) => ({ name, chains: chains.get(name) ?? [], unknown: unknown.get(name) ?? [] }));
}

/** What a file adds up to, and then each product. */
export function ReviewView({ review, draft }: { review: Review; draft: Draft }): VNode {
  const { date, nextDay, chains, unknown, notes } = review;
  const products = byProduct(review);
  const differing = chains.filter(({ agrees }) => !agrees).length;
  const tiles: Tile[] = [
    ["New strikes", grouped(countAdded(chains)), `For ${shortDayText(nextDay)}`],
    ["We agree", grouped(chains.length - differing), `Of ${grouped(chains.length)} chains read`],
    ["We differ", grouped(differing), "In strikes, ticks or dates", differing > 0 && "caution"],
    ["Not known", grouped(unknown.length), "Chains on a future of ours", unknown.length > 0 && "danger"],
  ];
  const csv = (table: string): Draft => withQuery(draft, { table, format: "csv" });
  return (
    <>
      <div class="card overview">
        <div class="bar">
          <h2>Settlements of {dayText(date)}</h2>
          <Download draft={csv("differences")} name={`differences-${date}.csv`}>
            Download the differences
          </Download>
          <Download draft={csv("add")} name={`new-strikes-${nextDay}.csv`} kind="primary">
            Download the new strikes
          </Download>
        </div>
        <Tiles tiles={tiles} />
        <Cautions
          notes={notes.map((note) => ({
            ...note,
            text: note.text.replace("unknown says why", "Each is listed under its product"),
          }))}
        />
      </div>
      {products.map((product) => (
        <ProductCard key={product.name} {...product} nextDay={nextDay} startsOpen={products.length <= FEW_PRODUCTS} />
      ))}
    </>
  );
}
