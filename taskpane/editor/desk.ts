/** The scripts that the editor has open. Each keeps its edits while another is shown. */
import { type Draft, EMPTY, haveSameFields } from "./draft";
import type { Opened } from "./from-selection";
import type { Home } from "./home";
import { LIBRARY } from "./library";

export interface Work extends Opened {
  readonly id: number;
  readonly group: "Library" | "Workbook" | "New";
  /** As it was opened, but with the script that was last written back. */
  readonly saved: Draft;
  /** Its cells and its script before they were last written. */
  readonly undo?: { readonly home: Home; readonly script: string };
}

export interface Desk {
  readonly works: readonly Work[];
  readonly current: number;
  /** The sections that are open. */
  readonly sections: string[];
}

export const SECTIONS = {
  market: "Market and schedule",
  diagram: "What it pays",
  calls: "Call dates",
};

const BLANK = {
  title: "New script",
  summary: "The script runs once at each fixing. S is the price, PAY pays and STOP ends the trade.",
  draft: EMPTY,
  group: "New",
} as const;

const STARTS = [
  BLANK,
  ...LIBRARY.map(
    ({ title, summary, ...draft }) => ({ title, summary, draft, group: "Library" }) as const,
  ),
];

export const FIRST_DESK: Desk = {
  works: STARTS.map((start, id) => ({ ...start, id, saved: start.draft })),
  current: 1,
  sections: [SECTIONS.diagram, SECTIONS.calls],
};

export function isEdited({ draft, saved }: Work): boolean {
  return draft.script.trimEnd() !== saved.script || !haveSameFields(draft, saved);
}

export function withChange(desk: Desk, id: number, change: (work: Work) => Partial<Work>): Desk {
  const works = desk.works.map((work) => (work.id === id ? { ...work, ...change(work) } : work));
  return { ...desk, works };
}

/** It replaces what was opened from the same cells before, unless that has edits. */
export function withOpened(desk: Desk, opened: Opened): Desk {
  const id = Math.max(...desk.works.map((work) => work.id)) + 1;
  const kept = desk.works.filter((work) => work.title !== opened.title || isEdited(work));
  const work: Work = { ...opened, id, group: "Workbook", saved: opened.draft };
  return { ...desk, works: [...kept, work], current: id };
}
