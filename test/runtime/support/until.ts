import { setTimeout as sleep } from "node:timers/promises";

/** Waits for a condition that another thread or task will bring about. */
export async function until(condition) {
  for (let tries = 0; !condition(); tries++) {
    if (tries > 20_000) throw new Error(`Never true: ${condition}`);
    await sleep(2);
  }
}
