// A thread for HiGHS, whose runs would otherwise keep a lease from being renewed, and ignore Ctrl-C.

import type { Mip } from "../../src/plan/lp/mip.ts";
import { type Port, ThreadLink } from "./thread_link.ts";

new ThreadLink(self as unknown as Port, {
  solve: async (mip: Mip): Promise<Float64Array | null> =>
    (await import("../../src/plan/lp/highs.ts")).solveByHighs(mip),
});
