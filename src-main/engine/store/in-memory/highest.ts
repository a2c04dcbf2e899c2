/** 1 for each place that may be chosen, or null if all may. */
export type Admitted = Uint8Array | null

type Scores = Float64Array | Uint16Array

/** The places of the highest scores above `floor`, best first. Ties go to the earlier, and NaN is never chosen. */
export function highest(scores: Scores, floor: number, limit: number, admitted: Admitted): number[] {
  const best = new WorstFirst(limit)
  for (
    let place = nextAbove(scores, floor, 0);
    place < scores.length;
    place = nextAbove(scores, floor, place + 1)
  ) {
    if (admitted !== null && admitted[place] === 0) continue
    best.add(place, scores[place]!)
    if (best.size === limit) floor = best.worstScore
  }
  return best.drain()
}

export function allAbove(scores: Scores, floor: number, admitted: Admitted): number[] {
  const places: number[] = []
  for (
    let place = nextAbove(scores, floor, 0);
    place < scores.length;
    place = nextAbove(scores, floor, place + 1)
  )
    if (admitted === null || admitted[place] === 1) places.push(place)
  return places
}

/** Most of the time goes here. Testing four at once spares most of the branches. */
function nextAbove(scores: Scores, floor: number, from: number): number {
  return scores instanceof Uint16Array
    ? nextMarkAbove(scores, Math.floor(Math.max(-1, floor)) | 0, from)
    : nextScoreAbove(scores, floor, from)
}

function nextMarkAbove(marks: Uint16Array, floor: number, from: number): number {
  const { length } = marks
  while (
    from + 3 < length &&
    ((floor - marks[from]!) |
      (floor - marks[from + 1]!) |
      (floor - marks[from + 2]!) |
      (floor - marks[from + 3]!)) >=
      0
  )
    from += 4
  while (from < length && marks[from]! <= floor) from++
  return from
}

function nextScoreAbove(scores: Float64Array, floor: number, from: number): number {
  const { length } = scores
  while (from < length && !(scores[from]! > floor)) from++
  return from
}

/** A binary heap that lets its worst go once it is full. */
class WorstFirst {
  size = 0
  readonly #places: Int32Array
  readonly #scores: Float64Array

  constructor(capacity: number) {
    this.#places = new Int32Array(capacity)
    this.#scores = new Float64Array(capacity)
  }

  get worstScore(): number {
    return this.#scores[0]!
  }

  add(place: number, score: number): void {
    if (this.size === this.#places.length) return this.#replaceWorst(place, score)
    let at = this.size++
    for (; at > 0 && !this.#isWorse((at - 1) >> 1, place, score); at = (at - 1) >> 1)
      this.#copy((at - 1) >> 1, at)
    this.#places[at] = place
    this.#scores[at] = score
  }

  /** The places, best first. */
  drain(): number[] {
    const places: number[] = []
    while (this.size > 0) {
      places.push(this.#places[0]!)
      this.size--
      this.#replaceWorst(this.#places[this.size]!, this.#scores[this.size]!)
    }
    return places.reverse()
  }

  #replaceWorst(place: number, score: number): void {
    let at = 0
    for (let child = 1; child < this.size; child = 2 * at + 1) {
      if (child + 1 < this.size && this.#isWorse(child + 1, this.#places[child]!, this.#scores[child]!))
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
