import { assertEquals } from "@std/assert";
import { ROOT } from "../support/cli.ts";

Deno.test("the verifier imports nothing but itself and the model", async () => {
  const args = ["info", "--json", `${ROOT}src/verify/verify.ts`];
  const { stdout } = await new Deno.Command(Deno.execPath(), { args, cwd: ROOT }).output();
  const { modules } = JSON.parse(new TextDecoder().decode(stdout));
  const folders = modules.map(({ specifier }) => specifier.split("/").slice(-3, -1).join("/"));
  assertEquals(new Set(folders), new Set(["src/model", "src/verify"]));
});
