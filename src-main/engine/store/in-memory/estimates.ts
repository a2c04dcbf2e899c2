import type { Admitted } from './highest.ts'

/** Prime, so that a library of files with equally many passages is still sampled evenly. */
const SAMPLE_EVERY = 11
const TOP_BITS = 0x80008000

/** A rough cosine for every row, as a whole number of steps: its mark. */
export class Estimates {
  readonly #marks: Uint16Array
  readonly #highestMark: number
  readonly #step: number
  readonly #base: number

  /** `marks` starts at a multiple of four bytes, and none is above `highestMark`, which is below 2^15. */
  constructor(marks: Uint16Array, highestMark: number, step: number, base: number) {
    this.#marks = marks
    this.#highestMark = highestMark
    this.#step = step
    this.#base = base
  }

  of(row: number): number {
    return this.#marks[row]! * this.#step + this.#base
  }

  /** What about `count` rows reach, judged by a sample. */
  reachedBy(count: number, admitted: Admitted): number {
    const marks = this.#marks
    const sampled = new Int32Array(this.#highestMark + 1)
    for (let row = 0; row < marks.length; row += SAMPLE_EVERY)
      sampled[marks[row]!]! += admitted === null ? 1 : admitted[row]!
    for (let mark = this.#highestMark; mark > 0; mark--)
      if ((count -= SAMPLE_EVERY * sampled[mark]!) <= 0) return (mark - 0.5) * this.#step + this.#base
    return -Infinity
  }

  rowsReaching(cosine: number, admitted: Admitted): number[] {
    const marks = this.#marks
    const least = Math.min(this.#highestMark + 1, Math.max(0, Math.ceil((cosine - this.#base) / this.#step)))
    // Adding this to two marks at once sets the top bit of each that is high enough.
    const lift = Math.imul(0x8000 - least, 0x10001)
    const pairs = new Int32Array(marks.buffer, marks.byteOffset, marks.length >> 1)
    const rows: number[] = []
    for (let at = 0; 2 * at < marks.length; at += 4) {
      const isWhole = at + 4 <= pairs.length
      if (
        isWhole &&
        (((pairs[at]! + lift) | (pairs[at + 1]! + lift) | (pairs[at + 2]! + lift) | (pairs[at + 3]! + lift)) &
          TOP_BITS) ===
          0
      )
        continue
      for (let row = 2 * at, end = Math.min(marks.length, row + 8); row < end; row++)
        if (marks[row]! >= least && (admitted === null || admitted[row] === 1)) rows.push(row)
    }
    return rows
  }
}
