import { Refusal } from "../../base/refusal";

/** One file of a multipart form. */
export interface Part {
  name: string;
  bytes: Uint8Array;
  fileName?: string | undefined;
  /** The encoding that its Content-Type names. */
  charset?: string | undefined;
}

/** A body that is no form. */
export type BareBody = Uint8Array & Pick<Part, "charset">;

/** A request's body: the parts of a form, or the bytes themselves. */
export type Upload = readonly Part[] | BareBody;

export function tooManyBytes(subject: string, limit: number): Refusal {
  return new Refusal(
    "too-large",
    `${subject} is over ${limit / 1024 ** 2} MB. Remove the columns that are not needed, or add up the rows that hold the same contract.`,
  );
}
