// saxen ships no types. These cover the part that is used.
declare module "saxen" {
  export function decode(text: string): string;

  export class Parser {
    on(event: "openTag", handle: (name: string, attributes: () => Record<string, string>) => void): this;
    on(event: "closeTag" | "text" | "cdata", handle: (text: string) => void): this;
    on(event: "error" | "warn" | "attention", handle: () => void): this;
    write(chunk: string): this;
    end(): Error | null;
  }
}
