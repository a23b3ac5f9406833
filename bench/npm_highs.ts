// Solves an MPS file with HiGHS from npm, and reports as the native program does.

import loadHighs from "highs";

// The package's types describe it as CommonJS, which puts the loader one level too deep.
const highs = await (loadHighs as unknown as typeof loadHighs.default)();
using model = highs.createModel({ format: "mps", data: await Deno.readFile(Deno.args[0]) });
model.run();
const optimal = model.getModelStatus() === highs.constants.modelStatus.optimal;
console.log(`Model status: ${optimal ? "Optimal" : model.getModelStatus()}`);
console.log(`Objective value: ${model.getObjectiveValue()}`);
