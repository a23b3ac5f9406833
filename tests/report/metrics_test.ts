import { assertEquals, assertMatch } from "@std/assert";
import { startCluster } from "../queue/cluster.ts";
import { until } from "../support/redis.ts";
import { LONG, PAIRS } from "../support/runs.ts";

Deno.test("the metrics count runs, workers and the shards that wait for one", async () => {
  await using cluster = await startCluster();
  const dashboard = cluster.spawn("dashboard", "--port", "0", "--token", "sesame");
  const [url] = await dashboard.waitFor(/http:\S+/);
  async function gauges(...names: string[]) {
    const response = await fetch(`${url}metrics`, { headers: { Authorization: "Bearer sesame" } });
    assertMatch(response.headers.get("Content-Type"), /^text\/plain; version=0\.0\.4/);
    const text = await response.text();
    assertMatch(text, /^(# HELP (\w+) .+\n# TYPE \2 gauge\n(\2(\{state="\w+"\})? [\d.e-]+\n)+)+$/);
    const values = new Map(text.split("\n").map((line) => line.split(" ")));
    return names.map((name) => Number(values.get(`manyflow_${name}`)));
  }
  const names = [
    'runs{state="queued"}',
    'runs{state="running"}',
    "workers",
    "open_shards",
    "waiting_shards",
  ];
  await cluster.client.submit(PAIRS, LONG);
  assertEquals(await gauges(...names), [1, 0, 0, 5, 5]);
  cluster.coordinator();
  await cluster.workerHoldingRound(2);
  // A heartbeat may have caught the worker with only some of its shards.
  await until("no shard waits", async () => (await gauges("waiting_shards"))[0] === 0);
  assertEquals(await gauges(...names), [0, 1, 1, 5, 0]);
});
