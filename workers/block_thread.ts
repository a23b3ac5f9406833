// A thread of the pool. It is sent a problem once, a pricing each round, and then batches.

import { BlockOptimizer } from "../src/blocks/optimizer.ts";
import type { Batch, BatchResult, Pricing } from "../src/blocks/task.ts";
import type { Problem } from "../src/model/problem.ts";

/** What the pool sends. */
export type Order = { problem: Problem } | { pricing: Pricing } | { batch: Batch };

/** What a thread answers: once that it is ready, and then a result for each batch in turn. */
export type Reply = "ready" | BatchResult;

const port = self as unknown as MessagePort;
let optimizer: BlockOptimizer;
let pricing: Pricing;

port.onmessage = ({ data: order }: MessageEvent<Order>): void => {
  if ("problem" in order) {
    optimizer = new BlockOptimizer(order.problem);
    optimizer.prepare();
    port.postMessage("ready");
  } else if ("pricing" in order) {
    pricing = order.pricing;
  } else {
    port.postMessage(optimizer.optimize(pricing, order.batch));
  }
};
