import { dispatch, statusAfter } from "./src/cli/dispatch.ts";

Deno.exit(await dispatch(Deno.args).catch(statusAfter));
