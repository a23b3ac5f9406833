import { ROOT } from "../support/cli.ts";

/** An environment in which `manyflow` is this checkout. It is kept in the folder. */
export function withCommand(folder: string): Record<string, string> {
  Deno.mkdirSync(`${folder}/bin`);
  Deno.writeTextFileSync(
    `${folder}/bin/manyflow`,
    `#!/bin/sh\nexec "${Deno.execPath()}" run -A "${ROOT}main.ts" "$@"\n`,
    { mode: 0o755 },
  );
  return { PATH: `${folder}/bin:${Deno.env.get("PATH")}` };
}
