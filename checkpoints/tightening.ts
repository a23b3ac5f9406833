import { InputError } from "../src/model/errors.ts";
import { type Settings, settle } from "../src/model/settings.ts";

/** The settings of a resumed run, which may ask for a smaller epsilon than it had. */
export function tightened(settings: Settings, epsilon: number | undefined): Settings {
  if (epsilon === undefined || epsilon === settings.epsilon) return settings;
  const { polish } = settle({ epsilon });
  if (epsilon > settings.epsilon) {
    throw new InputError(
      `epsilon is ${epsilon}, looser than the run's ${settings.epsilon}; ` +
        "a resumed run can only tighten it",
    );
  }
  return { ...settings, epsilon, polish };
}
