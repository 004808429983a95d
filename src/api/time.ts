/** Times this close, a third of a second, are one time: they differ only by rounding. */
export const SAME_TIME = 1e-8;
