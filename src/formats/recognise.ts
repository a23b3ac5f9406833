import { InputError } from "../model/errors.ts";
import { type Format, FORMATS, type ReadOptions } from "./options.ts";
import { decode, type TextFile } from "./text/text_file.ts";

/** The ending of any of the four files of the four-file format. */
export const FOUR_FILE_ENDING = /\.(nod|arc|sup|mut)(\.gz)?$/i;

/** The format of a file, by its first lines. */
export function recognise({ name, bytes }: TextFile, options: ReadOptions): Format {
  const start = bytes.findIndex((byte: number): boolean => byte > 32);
  const head = decode(bytes.subarray(start, start + 2 ** 14));
  if (/^(\{|\[\s*[{[\]])/.test(head)) return "json";
  if (/^[~<]/.test(head) && /^[ \t]*<[A-Za-z ]+>/m.test(head)) return "tntp";
  if (options.demands !== undefined || options.commodityArcs !== undefined) return "csv";
  if (/^(c\s|p[ \t]+\w+[ \t]+\d)/.test(head) || /^[ \t]*p[ \t]+min[ \t]/m.test(head)) {
    return "dimacs";
  }
  if (/\.json(\.gz)?$/i.test(name)) return "json";
  const firstRow = head.match(/^[ \t]*([^#\s].*)/m)?.[1] ?? "";
  if (/^\d[\d\s]*$/.test(firstRow)) return "planar";
  if (/[,;\t|]/.test(head)) return "csv";
  throw new InputError(
    `${name}: the format is not recognised; name it with --format ${FORMATS.join("|")}`,
  );
}
