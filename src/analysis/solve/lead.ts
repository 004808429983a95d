/** The slope of the pilot's price where it meets the target, and whether that can be relied on. */
import { estimateOf } from "../../estimators/statistics";
import type { Lead, Probe } from "../../plans/search";
import type { Pricer, Sample } from "./pilot-prices";

/** A step must move the price by this many of its errors, and be at least this share of the span. */
const STEP = { errors: 16, share: 1e-3 };
/** The most that the slope's own error, and its change over a step, may be as shares of it. */
const TRUSTED = { error: 0.07, change: 0.3 };

export function probeOf({ value, price, se }: Probe): Probe {
  return { value, price, se };
}

export function slopeBetween(a: Probe, b: Probe): number {
  return (b.price - a.price) / (b.value - a.value);
}

/** `a` and `b` are scanned values on either side of the root. */
export function leadAt(priceAt: Pricer, root: Sample, a: Probe, b: Probe): Lead {
  const span = Math.abs(b.value - a.value);
  const rough = { ...probeOf(root), span, slope: slopeBetween(a, b) };
  const wanted = STEP.errors * root.se;
  let step = Math.min(Math.max(STEP.share * span, wanted / Math.abs(rough.slope) || 0), span);
  for (; ; step *= 4) {
    const [below, above] = [priceAt(root.value - step), priceAt(root.value + step)];
    if (!below || !above) return rough;
    if (Math.abs(above.price - below.price) <= wanted && 4 * step <= span) continue;

    const slope = slopeBetween(below, above);
    const change = slopeBetween(root, above) - slopeBetween(below, root);
    const { se } = estimateOf(above.means.map((mean, k) => (mean - below.means[k]) / (2 * step)));
    const isTrusted =
      Math.abs(above.price - below.price) > wanted / 4 &&
      (se ?? 0) < TRUSTED.error * Math.abs(slope) &&
      Math.abs(change) < TRUSTED.change * Math.abs(slope);
    return { ...rough, slope, curvature: isTrusted ? change / step : undefined };
  }
}
