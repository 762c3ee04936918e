export const EXIT = { answered: 0, noAnswer: 1, misuse: 2, failure: 3 } as const;

export function complain(message: string, code: number): number {
  // A message may quote a file, whose control characters must not reach the terminal.
  process.stderr.write(`strikebook: ${message.replace(/(?!\n)\p{Cc}/gu, " ")}\n`);
  return code;
}
