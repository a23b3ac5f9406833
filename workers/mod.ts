/**
 * The services of the queue, and solving on it from the caller's own process.
 *
 * @module
 */

export { runWorker, type WorkerOptions } from "./block_worker.ts";
export { type CoordinatorOptions, runCoordinator } from "./coordinator_service.ts";
export {
  type ForegroundOptions,
  type ForegroundOutcome,
  resumeOnQueue,
  solveOnQueue,
} from "./foreground.ts";
export type { ServiceOptions } from "./service.ts";
