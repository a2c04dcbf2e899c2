import {
  assemble,
  FIRST_VECTOR,
  forEachRecord,
  FROM,
  i32,
  local,
  OUT,
  PAGE_BYTES,
  reserve,
  v128,
  type Code,
  type Kernel,
  type Kernels,
} from './wasm.ts'

/** The first page holds the query, as int16, and from here on the results for one block of rows. */
const RESULTS_AT = PAGE_BYTES / 2
const ROWS_PER_BLOCK = 4096
/** With 384 columns, no sum of products of this and 127 overflows 32 bits. */
const QUERY_PEAK = 32_767
const LANES = 8

const ofRow = (column: number): Code => [local.get(FROM), v128.loadWidenedBytes(column)]
const ofQuery = (column: number): Code => [i32.of(0), v128.load(2 * column)]

/** Writes each row's dot product with `factor`, as an int32. */
function dotProducts(columns: number, factor: (column: number) => Code): Code {
  const products = Array.from({ length: columns / LANES }, (_, i): Code => {
    return [ofRow(i * LANES), factor(i * LANES), v128.dotOfInt16, i > 0 ? v128.addInt32 : []]
  })
  const total = [0, 1, 2, 3].map((lane): Code => [
    local.get(FIRST_VECTOR),
    v128.int32At(lane),
    lane > 0 ? i32.add : [],
  ])
  return forEachRecord(columns, 4, [products, local.set(FIRST_VECTOR)], [local.get(OUT), total, i32.store])
}

/** Rows of int8, side by side in memory, whose cosines with a query are exact. A row that was never set gives NaN. */
export class VectorMatrix {
  cells = new Int8Array()
  readonly #columns: number
  readonly #kernels: Kernels<'withQuery' | 'withItself'>
  /** One over each row's length. */
  #scales = new Float64Array()
  #cosines = new Float64Array()

  /** `columns` is a multiple of 8. */
  constructor(columns: number) {
    this.#columns = columns
    this.#kernels = assemble({
      withQuery: dotProducts(columns, ofQuery),
      withItself: dotProducts(columns, ofRow),
    })
  }

  move(from: number, to: number): void {
    this.cells.copyWithin(to * this.#columns, from * this.#columns, (from + 1) * this.#columns)
    this.#scales[to] = this.#scales[from]!
  }

  /** Keeps the first `kept` rows, and lets `fill` set those that follow, up to `rows` in all. */
  replaceTail(
    kept: number,
    rows: number,
    fill: (set: (row: number, vector: Uint8Array) => void) => void,
  ): void {
    const { memory, withItself } = this.#kernels
    reserve(memory, this.#addressOf(rows))
    this.cells = new Int8Array(memory.buffer, PAGE_BYTES, rows * this.#columns).fill(0, kept * this.#columns)
    fill((row, vector) => this.cells.set(vector, row * this.#columns))

    const scales = new Float64Array(rows)
    scales.set(this.#scales.subarray(0, kept))
    this.#scales = scales
    this.#inBlocks(withItself, kept, (first, squares) => {
      for (let i = 0; i < squares.length; i++) scales[first + i] = 1 / Math.sqrt(squares[i]!)
    })
  }

  /** By row. The next call overwrites the result. */
  cosines(vector: Float32Array): Float64Array {
    if (this.#cosines.length !== this.#scales.length) this.#cosines = new Float64Array(this.#scales.length)
    const [cosines, scales, queryScale] = [this.#cosines, this.#scales, this.#setQuery(vector)]
    this.#inBlocks(this.#kernels.withQuery, 0, (first, dots) => {
      for (let i = 0; i < dots.length; i++) cosines[first + i] = dots[i]! * scales[first + i]! * queryScale
    })
    return cosines
  }

  cosinesOf(vector: Float32Array, rows: readonly number[]): Float64Array {
    const { memory, withQuery } = this.#kernels
    const queryScale = this.#setQuery(vector)
    const dot = new Int32Array(memory.buffer, RESULTS_AT, 1)
    const cosines = new Float64Array(rows.length)
    for (let i = 0; i < rows.length; i++) {
      const row = rows[i]!
      withQuery(this.#addressOf(row), this.#addressOf(row + 1), RESULTS_AT)
      cosines[i] = dot[0]! * this.#scales[row]! * queryScale
    }
    return cosines
  }

  /** Returns one over its length. */
  #setQuery(vector: Float32Array): number {
    const query = new Int16Array(this.#kernels.memory.buffer, 0, this.#columns)
    let [peak, squares] = [0, 0]
    for (let i = 0; i < query.length; i++) peak = Math.max(peak, Math.abs(vector[i]!))
    for (let i = 0; i < query.length; i++) {
      query[i] = Math.round((vector[i]! / (peak || 1)) * QUERY_PEAK)
      squares += query[i]! * query[i]!
    }
    return 1 / (Math.sqrt(squares) || 1)
  }

  #inBlocks(kernel: Kernel, from: number, take: (firstRow: number, results: Int32Array) => void): void {
    const rows = this.#scales.length
    for (let first = from; first < rows; first += ROWS_PER_BLOCK) {
      const count = Math.min(ROWS_PER_BLOCK, rows - first)
      kernel(this.#addressOf(first), this.#addressOf(first + count), RESULTS_AT)
      take(first, new Int32Array(this.#kernels.memory.buffer, RESULTS_AT, count))
    }
  }

  #addressOf(row: number): number {
    return PAGE_BYTES + row * this.#columns
  }
}
