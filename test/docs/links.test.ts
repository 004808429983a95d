import { existsSync } from "node:fs";
import { join, posix } from "node:path";
import { FENCE, PAGES, ROOT } from "./pages";

/** GitHub's anchor for each heading. A repeated heading gets -1, -2 and so on. */
function anchorsOf(text: string): string[] {
  const slugs = [...text.replace(FENCE, "").matchAll(/^#+ (.*)$/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );
  return slugs.map((slug, index) => {
    const earlier = slugs.slice(0, index).filter((other) => other === slug).length;
    return earlier ? `${slug}-${earlier}` : slug;
  });
}

/** The links and images of a page that lead to no file or no heading. Other sites are not visited. */
function brokenLinks(page: string, text: string): string[] {
  const prose = text.replace(FENCE, "").replace(/`[^`]*`/g, "");
  const targets = [...prose.matchAll(/\]\(([^)\s]*)/g)].map(([, target]) => target);
  return targets.filter((target) => {
    if (/^https?:/.test(target)) return false;
    const [file, anchor] = target.split("#");
    const path = file ? posix.join(posix.dirname(page), file) : page;
    if (anchor === undefined) return !existsSync(join(ROOT, path));
    return !anchorsOf(file ? (PAGES.get(path) ?? "") : text).includes(anchor);
  });
}

test.each([...PAGES])("the links of %s resolve", (page, text) =>
  expect(brokenLinks(page, text)).toEqual([]),
);

test("a missing page, image or heading is found", () => {
  const good = ["../README.md", "limits.md#limits", "#what-auto-does", "#what-auto-does-1"];
  const bad = ["README.md", "images/none.png", "limits.md#none", "none.md#limits", "#limits"];
  const links = [...good, ...bad].map((target) => `[text](${target})`);
  const text = ["## What `auto` does", "## What `auto` does", ...links].join("\n\n");
  expect(brokenLinks("docs/new.md", text)).toEqual(bad);
});
