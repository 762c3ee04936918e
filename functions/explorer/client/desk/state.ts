import { batch, signal } from "@preact/signals";
import type { Query } from "../api";
import { go, linkTo, place, withoutBlanks } from "../place";
import type { Run } from "./answer";
import { type DeskFile, filesAs, type Part } from "./files";
import { sortFiles } from "./sort-files";
import type { TypedPrice } from "./typed-prices";

/** These say nothing about one book, and so outlast it. */
const LASTING_OPTIONS = ["closed", "priceColumns", "pinTicks", "otherMarkets"];

/** What the reader has given the desk. It lasts while the page is open, and is never stored. */
export class Desk {
  readonly files = signal<readonly DeskFile[]>([]);
  /** How many drops are still being read. */
  readonly reading = signal(0);
  /** The run's parameters, but for the day, which is in the link so that Back returns to the day before. */
  readonly options = signal<Query>({});
  /** Where the reader last was on the desk. */
  readonly link = signal(linkTo("desk"));
  /** By day, so that one day's settlement never decides another's exercise. */
  readonly typed = signal<Record<string, TypedPrice[]>>({});
  /** The first day that the reader settled with each prices file. */
  readonly pricedDays = signal<ReadonlyMap<File, string>>(new Map());

  setOptions(changed: Query): void {
    this.options.value = { ...this.options.value, ...changed };
  }

  /** Adds items to a parameter that is a list. */
  addToOption(name: string, items: readonly string[]): void {
    this.setOptions({ [name]: [this.options.value[name], ...items].filter(Boolean).join() });
  }

  /** Without a day, the desk picks one. */
  setDay(on: string, how?: "replace"): void {
    this.link.value = linkTo("desk", "", withoutBlanks({ on }));
    if (place.value.area === "desk") go(this.link.value, how);
  }

  notePricesUsed({ on, rows }: Run): void {
    if (rows.length === 0) return;
    const used = filesAs(this.files.value, "prices").map((file): [File, string] => [file, on]);
    this.pricedDays.value = new Map([...used, ...this.pricedDays.value]);
  }

  /** Changes the files, and forgets what was said about any that no longer play their part. */
  setFiles(files: readonly DeskFile[]): void {
    const before = this.files.value;
    const haveLeft = (part: Part): boolean => {
      const names = filesAs(before, part).map(({ name }) => name);
      return names.length > 0 && !filesAs(files, part).some(({ name }) => names.includes(name));
    };
    batch(() => {
      this.files.value = files;
      if (haveLeft("prices")) this.options.value = withoutBlanks({ ...this.options.value, priceColumns: "" });
      if (!haveLeft("positions")) return;
      this.options.value = Object.fromEntries(
        Object.entries(this.options.value).filter(([name]) => LASTING_OPTIONS.includes(name)),
      );
      this.typed.value = {};
      this.setDay("", "replace");
    });
  }

  /** A file takes the place of one with its name. The chosen day then holds only if the new book has options that end on it. */
  async addFiles(dropped: readonly File[]): Promise<void> {
    this.reading.value++;
    const sorted = await sortFiles(dropped);
    const held = this.files.value;
    const added = sorted(held);
    const replaced = held.filter(({ file }) => dropped.some(({ name }) => name === file.name));
    const files = [...held.filter((one) => !replaced.includes(one)), ...added];
    const { on = "" } = place.value.query;
    const endsThen = files.some(({ role, days }) => role === "positions" && days.includes(on));
    batch(() => {
      this.setFiles(files);
      // A line of the old file is another line of the new one.
      if (filesAs(added, "positions").length > 0)
        this.options.value = withoutBlanks({ ...this.options.value, harmless: "" });
      if (filesAs(replaced, "positions").length > 0 && !endsThen) this.setDay("", "replace");
      this.reading.value--;
    });
  }
}
