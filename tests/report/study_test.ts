import { assertAlmostEquals, assertEquals, assertMatch, assertRejects } from "@std/assert";
import { pathToFileURL } from "node:url";
import { read, utils } from "@e965/xlsx";
import { dispatch } from "../../src/cli/dispatch.ts";
import { ROOT, runCli, temporaryFolder } from "../support/cli.ts";
import { downloaded, openBrowser, textOf, texts } from "./browser.ts";

const FREIGHT = `${ROOT}examples/freight.json`;
const SCENARIOS = ["--scenarios", `${ROOT}examples/freight.scenarios.json`];

Deno.test("a what-if study as a page and as a workbook", async (test) => {
  using folder = temporaryFolder();
  await using browser = await openBrowser();
  const { page } = browser, cwd = folder.path;
  await runCli(["what-if", FREIGHT, ...SCENARIOS, "--out", "study.json"], { cwd });
  const study = JSON.parse(await Deno.readTextFile(`${cwd}/study.json`));

  async function show() {
    await page.goto(pathToFileURL(`${cwd}/study.html`).href);
    await page.waitForSelector("body[data-ready]");
  }
  async function report(document, out = "study.html") {
    await Deno.writeTextFile(`${cwd}/given.json`, JSON.stringify(document));
    assertEquals(
      await dispatch(["report", FREIGHT, `${cwd}/given.json`, "--out", `${cwd}/${out}`]),
      0,
    );
  }

  await test.step("what-if ranks the scenarios in charts, with bars to scale", async () => {
    await runCli(["what-if", FREIGHT, ...SCENARIOS, "--out", "study.html"], { cwd });
    await show();
    assertMatch(await textOf(page, "#verdict"), /^5 scenarios.*Worst change \+378 More steel/);
    assertEquals(await texts(page, "#lost li"), ["Gotthard at half 16"]);
    assertEquals(await texts(page, "#changes li"), [
      "More steel +378",
      "Low Rhine +204",
      "Strike in Metz +40",
      "Quiet summer -1496",
    ]);
    const worst = await page.locator("#changes .worse").first().boundingBox();
    const best = await page.locator("#changes .better").boundingBox();
    assertAlmostEquals(best.width / worst.width, 1496 / 378, 0.05);
    assertAlmostEquals(best.x + best.width, worst.x, 1);
  });

  await test.step("a change that is not proved is grey, and names stay text", async () => {
    const name = "=<b>1</b>", doubtful = { ...study.scenarios[1], name, changeAtLeast: -1 };
    await report({ ...study, scenarios: [doubtful], unfinished: 4 });
    await show();
    assertEquals(await texts(page, "#changes li:has(.neutral) .name"), [name]);
    assertMatch(await textOf(page, "#verdict"), /4 unfinished/);
    assertEquals(await page.locator("b").count(), 0);
    assertEquals((await downloaded(page, "scenarios")).map(([name]) => name), [
      "Scenario",
      "base",
      `'${name}`,
    ]);
  });

  await test.step("the workbook has every digit", async () => {
    await report(study, "study.xlsx");
    const rows = utils.sheet_to_json(read(Deno.readFileSync(`${cwd}/study.xlsx`)).Sheets.Scenarios);
    assertEquals(
      rows.slice(1).map((row) => [row.Scenario, row["Change at most"] ?? null]),
      study.scenarios.map(({ name, changeAtMost }) => [name, changeAtMost]),
    );
  });

  await test.step("a faulty study is refused by its place", async () => {
    const faults = {
      "scenarios.0.change ": { scenarios: [{ ...study.scenarios[1], change: "9" }] },
      "base.congestion ": { objective: "congestion" },
      "formatVersion ": { formatVersion: 2 },
    };
    for (const [place, fault] of Object.entries(faults)) {
      await assertRejects(() => report({ ...study, ...fault }), Error, `the study's ${place}`);
    }
  });
});
