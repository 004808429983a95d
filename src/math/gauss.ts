/** Gauss–Legendre quadrature on [0, 1]. */
import * as elementary from "./elementary";

export function gaussLegendre(count: number): { nodes: Float64Array; weights: Float64Array } {
  const [nodes, weights] = [new Float64Array(count), new Float64Array(count)];
  for (let k = 0; k < count; k++) {
    let [x, slope] = [elementary.cos((Math.PI * (k + 0.75)) / (count + 0.5)), 0];
    for (let round = 0; round < 5; round++) {
      let [lower, value] = [1, x];
      for (let n = 2; n <= count; n++) {
        const next = ((2 * n - 1) * x * value - (n - 1) * lower) / n;
        lower = value;
        value = next;
      }
      slope = (count * (x * value - lower)) / (x * x - 1);
      x -= value / slope;
    }
    nodes[k] = (1 - x) / 2;
    weights[k] = 1 / ((1 - x * x) * slope * slope);
  }
  return { nodes, weights };
}

/** The same rule after the substitution u = v^power, which crowds the nodes toward 0. */
export function crowdedRule(count: number, power: number): ReturnType<typeof gaussLegendre> {
  const { nodes, weights } = gaussLegendre(count);
  const crowded = nodes.map((node) => elementary.pow(node, power));
  return { nodes: crowded, weights: weights.map((w, k) => (w * power * crowded[k]) / nodes[k]) };
}
