import { quote } from "../model/mistakes.ts";

/** Names are text, so `007` is not `7` and `Lyon` is not `LYON`. Both in one file suggest a slip. */
export function warnOfLookalikes(
  file: string,
  things: string,
  names: readonly string[],
  note?: (text: string) => void,
): void {
  if (!note || names.every(isPlainNumber)) return;
  const seen = new Map<string, string>();
  for (const name of names) {
    const key = name.normalize("NFKC").toLowerCase().replace(/\s+/g, " ").trim()
      .replace(/^'|^0+(?=\d)|\.0?$/g, "");
    const twin = seen.get(key);
    if (twin !== undefined) {
      return note(`warning: ${file}: ${quote(twin)} and ${quote(name)} are different ${things}`);
    }
    seen.set(key, name);
  }
}

function isPlainNumber(name: string): boolean {
  return /^(0|[1-9]\d*)$/.test(name);
}
