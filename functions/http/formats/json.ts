import type { Answer } from "../route";
import { inSlices, SLICE } from "./slices";

function isLong(value: unknown): value is unknown[] {
  return Array.isArray(value) && value.length > SLICE;
}

const COMMA = 0x2c;

/** One slice of a list, led by the list's bracket or by a comma. Mending the bytes spares a copy of the text. */
function sliceBytes(slice: unknown[], isFirst: boolean): Uint8Array {
  const bytes = new TextEncoder().encode(JSON.stringify(slice));
  if (!isFirst) bytes[0] = COMMA;
  return bytes.subarray(0, -1);
}

function* pieces(answer: Answer): Generator<Uint8Array> {
  const encoder = new TextEncoder();
  let [text, separator] = ["", "{"];
  for (const [name, value] of Object.entries(answer)) {
    if (value === undefined) continue;
    text += `${separator}${JSON.stringify(name)}:${isLong(value) ? "" : JSON.stringify(value)}`;
    separator = ",";
    if (!isLong(value)) continue;
    yield encoder.encode(text);
    yield* inSlices(value, sliceBytes);
    text = "]";
  }
  yield encoder.encode(`${text}}\n`);
}

/** JSON for an answer of any size. Long lists go out in slices, so that the whole text is never in memory at once. */
export function streamedJson(answer: Answer): string | ReadableStream<Uint8Array> {
  if (!Object.values(answer).some(isLong)) return `${JSON.stringify(answer)}\n`;
  const source = pieces(answer);
  return new ReadableStream({
    pull(controller) {
      const { done, value } = source.next();
      if (done) controller.close();
      else controller.enqueue(value);
    },
  });
}
