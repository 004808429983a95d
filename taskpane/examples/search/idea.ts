/** Something that a quant would search for by name, and how the add-in does it. */
export interface Idea {
  readonly title: string;
  /** Its other names, separated by commas. */
  readonly names: string;
  readonly text: string;
  /** Absent where there is nothing to paste. */
  readonly formula?: string;
}
