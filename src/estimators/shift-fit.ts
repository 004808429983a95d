/**
 * Fits a mixture to the paths that carry an integrand's departures, by the cross-entropy method
 * (Rubinstein 1997; Cappé and others 2008).
 */
import { dot, fallingOrder, largest, sum, tabulate } from "../math/vectors";
import type { Component } from "../plans/rarity";
import { distance } from "./peaks";
import type { Survey } from "./survey";

/** The least share. A survey must give it a whole tile. */
const LEAST_SHARE = 1 / 64;
export const MOST_COMPONENTS = 28;
/** A mean or a variance moves only by what exceeds this many of its standard errors. */
const SIGNIFICANT = 2;
/** Components nearer than this become one. */
const APART = 1;
/** A component with less than this share of the departures, and of their variance, is dropped. */
const NEGLIGIBLE = 1e-4;
/** Each variance that matters is raised by this, so that the weighted tails die away. */
const MARGIN = 1.2;

/** The standard normal, with the leading inputs widened by up to `spread`. */
export function centred(share: number, leading: number, spread = 1): Component {
  const spreads = tabulate(leading, (row) => 1 + (spread - 1) / (1 + row / 2));
  return { share, means: new Float64Array(leading), spreads };
}

/** The mixture with a component added at each peak, all with like shares. */
export function withPeaks(
  components: readonly Component[],
  peaks: readonly Float64Array[],
  plainShare: number,
): Component[] {
  const leading = components[0].means.length;
  const known = components.filter((each) => !isPlain(each)).map((each) => ({ ...each, share: 1 }));
  const added = peaks.map((means) => ({ ...centred(1, leading, 1.3), means: means.slice() }));
  return withShares([...known, ...added].slice(0, MOST_COMPONENTS - 1), leading, plainShare);
}

/** The mixture after one step toward the survey's departures. */
export function refitted(
  components: readonly Component[],
  survey: Survey,
  plainShare: number,
): Component[] {
  const { points, sizes, weights, owners } = survey;
  const masses = scaled(sizes.map((size, path) => size * weights[path]));
  const squares = scaled(sizes.map((size, path) => size * Math.sqrt(weights[path]))).map(
    (root) => root * root,
  );
  const groups: { means: Float64Array; owned: Float64Array }[] = [];
  components.forEach(({ means, spreads }, k) => {
    if (isPlain({ means, spreads })) return;
    const near = groups.find((group) => distance(group.means, means) < APART);
    if (near) near.owned = near.owned.map((part, path) => part + owners[k][path]);
    else groups.push({ means, owned: owners[k] });
  });
  const fitted = groups.flatMap(({ owned }) => {
    const [share, variance] = [masses, squares].map((parts) => dot(owned, parts) / sum(parts));
    if (!(Math.max(share, variance) > NEGLIGIBLE)) return [];
    const parts = masses.map((mass, path) => mass * owned[path]);
    return largest(parts) ? [{ share: Math.sqrt(share), ...normalFor(points, parts) }] : [];
  });
  return fitted.length ? withShares(fitted, points[0].length, plainShare) : [...components];
}

function isPlain({ means, spreads }: Omit<Component, "share">): boolean {
  return means.every((mean, row) => !mean && spreads[row] === 1);
}

function scaled(values: Float64Array): Float64Array {
  const top = largest(values);
  return values.map((value) => value / top);
}

/** No spread is below 1, since a narrower normal would give its tails great weights. */
function normalFor(points: readonly Float64Array[], parts: Float64Array): Omit<Component, "share"> {
  const leading = points[0].length;
  // The few largest are cut down to the next, so that no one path decides the fit.
  const ranked = parts.filter((part) => part > 0).sort();
  const cap = ranked[Math.max(ranked.length - 5, 0)];
  const [firsts, seconds] = [new Float64Array(leading), new Float64Array(leading)];
  let [total, squares] = [0, 0];
  points.forEach((point, path) => {
    const part = Math.min(parts[path] / cap, 1);
    if (part < 1e-6) return;
    total += part;
    squares += part * part;
    for (let row = 0; row < leading; row++) {
      firsts[row] += part * point[row];
      seconds[row] += part * point[row] * point[row];
    }
  });
  const noise = (SIGNIFICANT * SIGNIFICANT * squares) / (total * total);
  const means = firsts.map((first) => {
    const mean = first / total;
    return mean * mean > noise ? mean - (noise * noise) / (mean * mean * mean) : 0;
  });
  const spreads = means.map((mean, row) => {
    const variance = (seconds[row] - 2 * mean * firsts[row]) / total + mean * mean;
    const isWide = variance - 1 > Math.sqrt(2 * noise);
    if (isWide) return Math.sqrt(MARGIN * variance - Math.sqrt(noise / 2));
    return Math.abs(mean) > 1 ? Math.sqrt(MARGIN) : 1;
  });
  return { means, spreads };
}

/** Adds the standard normal with `plainShare` at least, and makes the shares powers of a half near their given proportions. */
function withShares(given: readonly Component[], leading: number, plainShare: number): Component[] {
  const total = sum(given.map(({ share }) => share));
  const all = [...given, centred(1, leading)];
  const wanted = [...given.map(({ share }) => ((1 - plainShare) * share) / total), plainShare];
  const shares = [...given.map(() => LEAST_SHARE), plainShare];
  for (let room = 1 - sum(shares); room > 0;) {
    const [k] = fallingOrder(shares.map((share, at) => (share <= room ? wanted[at] / share : -1)));
    room -= shares[k];
    shares[k] *= 2;
  }
  return Array.from(fallingOrder(shares), (k) => ({ ...all[k], share: shares[k] }));
}
