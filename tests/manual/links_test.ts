import { assertEquals, assertGreater } from "@std/assert";
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { ROOT } from "../support/cli.ts";
import { PAGES } from "../support/pages.ts";

const proseOf = (page: string) =>
  Deno.readTextFileSync(ROOT + page).replace(/^```[^]*?^```$/gm, "");

Deno.test("every link of the manual leads somewhere, and the README to every page", () => {
  const anchorsOf = (page: string) =>
    [...proseOf(page).matchAll(/^#+ (.*)/gm)]
      .map(([, title]) => title.toLowerCase().replace(/[^\w -]/g, "").replaceAll(" ", "-"));
  const links = PAGES.flatMap((page) =>
    [...proseOf(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)]
      .map(([, path, anchor]) => ({ page, to: path ? join(dirname(page), path) : page, anchor }))
  );
  assertGreater(links.length, 100);
  const broken = links.filter(({ to, anchor }) =>
    !existsSync(ROOT + to) || anchor !== "" && !anchorsOf(to).includes(anchor)
  );
  assertEquals(broken, []);
  const listed = links.filter(({ page }) => page === "README.md").map(({ to }) => to);
  assertEquals(PAGES.filter((page) => page !== "README.md" && !listed.includes(page)), []);
});
