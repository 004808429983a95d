import { source as axeSource } from "axe-core";

/** Axe's serious findings, and anything that sticks out of the pane's 320 pixels. */
export async function faults(sheet) {
  const frame = sheet.paneFrame();
  if (!(await frame.evaluate(() => "axe" in window))) await frame.evaluate(axeSource);
  const found = await frame.evaluate(async () => {
    // Colours in the middle of a transition are not the ones to judge.
    const ending = document.getAnimations().filter((a) => a.effect.getTiming().iterations === 1);
    await Promise.allSettled(ending.map((animation) => animation.finished));
    const { violations } = await window.axe.run(document, { resultTypes: ["violations"] });
    const serious = violations
      .filter(({ impact }) => impact === "serious" || impact === "critical")
      .flatMap(({ id, nodes }) =>
        nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`),
      );
    const wide = [...document.querySelectorAll("html, main div")]
      .filter((box) => box.tagName === "HTML" || getComputedStyle(box).overflowY === "auto")
      .filter((box) => box.scrollWidth > box.clientWidth || box.clientWidth > 320)
      .map((box) => `too wide: ${box.outerHTML.slice(0, 80)}`);
    return JSON.stringify([...serious, ...wide]);
  });
  return JSON.parse(found);
}
