/** 1 for each place that may be chosen, or null if all may. */
export type Admitted = Uint8Array | null

/** The places of the highest scores, best first. NaN is never chosen. */
export function highest(scores: Float64Array, limit: number, admitted: Admitted): number[] {
  const best = new Highest(limit)
  for (let place = 0; place < scores.length; place++)
    if (scores[place]! >= best.floor && (admitted === null || admitted[place] === 1))
      best.offer(place, scores[place]!)
  return best.drain().map(({ place }) => place)
}

/** Keeps the highest scores that it is offered, in a binary heap with the worst on top. Ties go to the earlier place. */
export class Highest {
  /** A lower score need not be offered. */
  floor = -Infinity
  #size = 0
  readonly #places: Int32Array
  readonly #scores: Float64Array

  constructor(capacity: number) {
    this.#places = new Int32Array(capacity)
    this.#scores = new Float64Array(capacity)
  }

  offer(place: number, score: number): void {
    if (this.#size < this.#places.length) this.#insert(place, score)
    else if (this.#isWorse(0, place, score)) this.#replaceWorst(place, score)
    if (this.#size === this.#places.length) this.floor = this.#scores[0]!
  }

  /** Best first. */
  drain(): { place: number; score: number }[] {
    const kept = []
    while (this.#size > 0) {
      kept.push({ place: this.#places[0]!, score: this.#scores[0]! })
      this.#size--
      this.#replaceWorst(this.#places[this.#size]!, this.#scores[this.#size]!)
    }
    return kept.reverse()
  }

  #insert(place: number, score: number): void {
    let at = this.#size++
    for (; at > 0 && !this.#isWorse((at - 1) >> 1, place, score); at = (at - 1) >> 1)
      this.#copy((at - 1) >> 1, at)
    this.#places[at] = place
    this.#scores[at] = score
  }

  #replaceWorst(place: number, score: number): void {
    let at = 0
    for (let child = 1; child < this.#size; child = 2 * at + 1) {
      if (child + 1 < this.#size && this.#isWorse(child + 1, this.#places[child]!, this.#scores[child]!))
        child++
      if (!this.#isWorse(child, place, score)) break
      this.#copy(child, at)
      at = child
    }
    this.#places[at] = place
    this.#scores[at] = score
  }

  #isWorse(at: number, place: number, score: number): boolean {
    return this.#scores[at]! < score || (this.#scores[at] === score && this.#places[at]! > place)
  }

  #copy(from: number, to: number): void {
    this.#places[to] = this.#places[from]!
    this.#scores[to] = this.#scores[from]!
  }
}
