/** Settles the method from the defaults, the standing settings and the options named. */
import { oneOf, positive, whole } from "../api/checks";
import { Conflict } from "../api/conflict";
import { QmcError, shown } from "../api/errors";
import { LIMITS } from "../api/limits";
import * as methods from "../api/method";
import type { Choices, Method } from "../api/method";
import { nextPowerOfTwo } from "../math/scalar";
import { SAMPLER } from "../sampling/points";

const { DEFAULT_METHOD } = methods;

/**
 * Calls `attempt` with the method. Where that meets a conflict in which a standing setting has a
 * part, the setting is given up, with a warning, and it is called again.
 */
export function withFallbacks<T>(
  choices: Choices,
  attempt: (method: Method, warnings: string[]) => T,
): T {
  const named = defined(choices.method);
  const standing = new Map(
    Object.entries(defined(choices.settings)).filter(
      ([key, value]) => !(key in named) && value !== DEFAULT_METHOD[key as keyof Method],
    ),
  );
  for (const fallbacks: string[] = []; ;) {
    try {
      const warnings = [...fallbacks];
      return attempt(settled({ ...Object.fromEntries(standing), ...named }, warnings), warnings);
    } catch (error) {
      const key = error instanceof Conflict && error.keys.find((key) => standing.has(key));
      if (!key) throw error;
      fallbacks.push(
        `The setting ${key}=${standing.get(key)} does not apply here, so its default was used.`,
      );
      standing.delete(key);
    }
  }
}

function defined(method: Partial<Method> = {}): Partial<Method> {
  const unknown = Object.keys(method).find((key) => !Object.hasOwn(DEFAULT_METHOD, key));
  if (unknown) throw new QmcError(`${JSON.stringify(unknown)} is not a method option.`);
  return Object.fromEntries(Object.entries(method).filter(([, value]) => value !== undefined));
}

function settled(given: Partial<Method>, warnings: string[]): Method {
  const method = { ...DEFAULT_METHOD, ...given };
  checkValues(method);
  const { sampler, tolerance } = method;
  const { scrambles, binary } = SAMPLER[sampler];
  if (!scrambles.length || !given.scramble)
    method.scramble = scrambles[0] ?? DEFAULT_METHOD.scramble;
  else if (!scrambles.includes(method.scramble)) {
    throw new Conflict(
      ["scramble", "sampler"],
      `scramble=${method.scramble} does not apply to sampler=${sampler}. Use ${scrambles.join(", ")}, or sampler=sobol.`,
    );
  }

  if (method.scramble === "none") {
    if (tolerance !== "off") {
      throw new Conflict(
        ["tolerance", "scramble"],
        "tolerance needs a standard error, which scramble=none does not give. Use another scramble.",
      );
    }
    method.replicates = 1;
  } else if (method.replicates === 1 && tolerance !== "off") {
    throw new Conflict(
      ["tolerance", "replicates"],
      "tolerance needs a standard error, which one replicate does not give. Use 8 or more replicates.",
    );
  }

  const suited =
    tolerance === "off"
      ? binary
        ? nextPowerOfTwo(method.points)
        : method.points
      : nextPowerOfTwo(Math.max(method.points, 16));
  if (suited !== method.points) {
    const needs = tolerance === "off" ? `sampler=${sampler}` : "tolerance";
    warnings.push(
      `points was rounded up from ${shown(method.points)} to ${shown(suited)}, a power of two that suits ${needs}.`,
    );
    method.points = suited;
  }
  return method;
}

function checkValues(method: Method): void {
  oneOf("path", method.path, methods.PATHS);
  oneOf("sampler", method.sampler, methods.SAMPLERS);
  oneOf("scramble", method.scramble, methods.SCRAMBLES);
  oneOf("padding", method.padding, methods.PADDINGS);
  oneOf("smoothing", method.smoothing, methods.SMOOTHINGS);
  oneOf("control", method.control, methods.CONTROLS);
  oneOf("scheme", method.scheme, methods.SCHEMES);
  whole("points", method.points, 1, LIMITS.points);
  whole("replicates", method.replicates, 1, LIMITS.replicates);
  whole("seed", method.seed, 0, Number.MAX_SAFE_INTEGER);
  const count = (name: string, value: unknown) => whole(name, value, 1, LIMITS.dimension);
  count("ltcolumns", method.ltcolumns);
  if (method.qmcdims !== "all") count("qmcdims", method.qmcdims);
  if (method.steps !== "auto") count("steps", method.steps);
  if (method.tolerance !== "off") positive("tolerance", method.tolerance);
  if (method.components !== "all" && positive("components", method.components) >= 1)
    count("components", method.components);
  if (typeof method.antithetic !== "boolean")
    throw new QmcError("antithetic must be true or false.");
  if (method.lss === "off") return;
  if (!Array.isArray(method.lss) || !method.lss.length)
    throw new QmcError("lss must be off, or a list of block sizes.");
  for (const size of method.lss) count("lss", size);
}

/** Path coordinates in a run of so many points, each valued `values` times. */
export function coordinates(method: Method, dimension: number, values = 1): number {
  return method.points * method.replicates * dimension * values * (method.antithetic ? 2 : 1);
}

export function checkWork(method: Method, dimension: number, values = 1): void {
  const total = coordinates(method, dimension, values);
  if (total <= LIMITS.coordinates) return;
  const times = values > 1 ? ` × ${values} valuations` : "";
  throw new Conflict(
    ["points", "replicates"],
    `points × replicates × dimensions${times} is ${total.toExponential(1)} path coordinates, past the limit of 2e11 a formula. Use fewer points or replicates.`,
  );
}
