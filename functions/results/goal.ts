/** The rows that SOLVE puts above those of its trade. */
import type { Request } from "../../src/plans/requests";
import { type Fact, figure } from "./wording";

export function goalFacts({ unknown, target }: Request<"solve">): Fact[] {
  return [
    ["unknown", `${unknown}, starting from its value below`],
    ["target", `a price of ${figure(target)}`],
  ];
}
