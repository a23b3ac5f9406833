import { ROOT } from "./cli.ts";

/** The README and the pages of the manual, from the checkout's root. */
export const PAGES: string[] = [
  "README.md",
  ...[...Deno.readDirSync(`${ROOT}docs`)].map(({ name }) => `docs/${name}`)
    .filter((page) => page.endsWith(".md")),
];

/** The fenced code blocks of a page of the manual, in order. */
export function codeBlocks(page: string): { language: string; code: string }[] {
  const text = Deno.readTextFileSync(ROOT + page);
  return [...text.matchAll(/^```(\w*)\n([^]*?)^```$/gm)]
    .map(([, language, code]) => ({ language, code }));
}

/** The code of a page's blocks in one language. */
export function codeIn(page: string, wanted: string): string[] {
  return codeBlocks(page).filter(({ language }) => language === wanted).map(({ code }) => code);
}
