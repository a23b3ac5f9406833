import { EXIT } from "./src/cli/command.ts";
import { dispatch } from "./src/cli/dispatch.ts";
import { isClosedPipe, warn } from "./src/cli/terminal.ts";

/** Tells the user of an error and gives its exit status. Names survive threads; classes do not. */
function statusAfter(error: unknown): number {
  if (isClosedPipe(error)) return EXIT.ok;
  const { name, message, stack } = error instanceof Error ? error : new Error(String(error));
  const expected = name === "InputError" || name === "Failure";
  warn(`manyflow: ${expected ? message : `internal error: ${stack ?? message}`}`);
  return name === "InputError" ? EXIT.badInput : EXIT.failure;
}

Deno.exit(await dispatch(Deno.args).catch(statusAfter));
