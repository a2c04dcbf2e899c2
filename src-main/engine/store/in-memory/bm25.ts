import { sum } from '../../numbers.ts'
import { Highest, type Admitted } from './highest.ts'

/** BM25's constants, and the weight of a term that most passages hold, are FTS5's. */
const [K1, B, LEAST_IDF] = [1.2, 0.75, 1e-6]
const COUNT_BITS = 8
const MAX_COUNT = 2 ** COUNT_BITS - 1

/** One number for each passage that holds a term: its slot, and in the low bits how often it does. */
export type Postings = Uint32Array

export const posting = (slot: number, count: number): number =>
  (slot << COUNT_BITS) | Math.min(count, MAX_COUNT)

/** Gives the scores of FTS5's `bm25()`. */
export class Bm25 {
  /** In tokens, by slot. */
  readonly lengths: Uint32Array
  readonly #perToken: number
  readonly #scores: Float64Array

  constructor(lengths: Uint32Array) {
    this.lengths = lengths
    this.#perToken = (K1 * B) / (sum(lengths) / lengths.length)
    this.#scores = new Float64Array(lengths.length)
  }

  /** Among the passages that hold any of the terms. */
  best(terms: readonly Postings[], limit: number, admitted: Admitted): { place: number; score: number }[] {
    const best = new Highest(limit)
    for (const postings of terms) this.#add(postings)
    // The rarest terms' passages tend to be the best, and raise the floor early.
    for (const postings of terms.toSorted((a, b) => a.length - b.length))
      this.#collect(postings, best, admitted)
    return best.drain()
  }

  /** Leaves the scores at zero for the next query. */
  #collect(postings: Postings, best: Highest, admitted: Admitted): void {
    const scores = this.#scores
    for (let i = 0; i < postings.length; i++) {
      const slot = postings[i]! >>> COUNT_BITS
      const score = scores[slot]!
      scores[slot] = 0
      if (score >= best.floor && score > 0 && (admitted === null || admitted[slot] === 1))
        best.offer(slot, score)
    }
  }

  #add(postings: Postings): void {
    const scores = this.#scores
    const { lengths } = this
    const perToken = this.#perToken
    const idf = Math.log((scores.length - postings.length + 0.5) / (postings.length + 0.5))
    const weight = (K1 + 1) * (idf > 0 ? idf : LEAST_IDF)
    for (let i = 0; i < postings.length; i++) {
      const slot = postings[i]! >>> COUNT_BITS
      const count = postings[i]! & MAX_COUNT
      scores[slot]! += (weight * count) / (count + K1 * (1 - B) + perToken * lengths[slot]!)
    }
  }
}
