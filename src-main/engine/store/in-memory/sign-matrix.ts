import { Estimates } from './estimates.ts'
import {
  assemble,
  FIRST_VECTOR,
  forEachRecord,
  FROM,
  i32,
  local,
  OUT,
  reserve,
  v128,
  type Code,
  type Kernels,
} from './wasm.ts'

/** The same byte of this many rows lies side by side, so that one instruction looks them all up. */
const ROWS_PER_GROUP = 16
/** Four columns share a table, which says what each of their 16 patterns of signs is worth to the query. */
const [COLUMNS_PER_TABLE, TABLE_BYTES] = [4, 16]
/** Eight entries, for four bytes of a row, add up within a byte. */
const [MAX_ENTRY, BYTES_PER_SUM] = [31, 4]
/** The runtime optimises a function between calls, not within one. */
const GROUPS_PER_CALL = 512

const SIGNS = FIRST_VECTOR
const [SUM, LOW_ROWS, HIGH_ROWS, LOW_BITS] = [SIGNS + 1, SIGNS + 2, SIGNS + 3, SIGNS + 4]
/** A mask of each byte's low bits is at address 0, as the runtime would build a constant anew for each use. */
const TABLES_AT = 16

/** Writes the sum of each row's table entries, as a uint16. */
function tableSums(rowBytes: number): Code {
  const lookUp = (table: number, ...patterns: Code): Code => [
    [i32.of(0), v128.load(TABLES_AT + table * TABLE_BYTES)],
    [patterns, local.get(LOW_BITS), v128.and, v128.lookUpBytes],
  ]
  const ofByte = (byte: number): Code => [
    lookUp(2 * byte, local.get(FROM), v128.load(byte * ROWS_PER_GROUP), local.tee(SIGNS)),
    lookUp(2 * byte + 1, local.get(SIGNS), i32.of(4), v128.shiftInt16Right),
    v128.addBytes,
  ]
  const sums = Array.from({ length: rowBytes / BYTES_PER_SUM }, (_, i): Code => {
    const addTo = (total: number): Code => [i > 0 ? [local.get(total), v128.addInt16] : [], local.set(total)]
    return [
      Array.from({ length: BYTES_PER_SUM }, (_unused, j) => [
        ofByte(i * BYTES_PER_SUM + j),
        j > 0 ? v128.addBytes : [],
      ]),
      [local.tee(SUM), v128.widenLowBytes, addTo(LOW_ROWS)],
      [local.get(SUM), v128.widenHighBytes, addTo(HIGH_ROWS)],
    ]
  })
  return forEachRecord(
    ROWS_PER_GROUP * rowBytes,
    ROWS_PER_GROUP * 2,
    [i32.of(0), v128.load(0), local.set(LOW_BITS)],
    sums,
    [local.get(OUT), local.get(LOW_ROWS), v128.store(0)],
    [local.get(OUT), local.get(HIGH_ROWS), v128.store(16)],
  )
}

/** The sign bits of four int8, gathered into the low four bits. */
const signsOf = (cells: number): number => Math.imul(cells & 0x80808080, 0x00204081) >>> 28

/** One bit for each cell of a matrix: an eighth of the memory to read, for a rough cosine with every row. */
export class SignMatrix {
  readonly #columns: number
  readonly #kernels: Kernels<'tableSums'>
  #rows = 0

  /** `columns` is a multiple of 32. */
  constructor(columns: number) {
    this.#columns = columns
    this.#kernels = assemble({ tableSums: tableSums(columns / 8) })
    new Uint8Array(this.#kernels.memory.buffer).fill(0x0f, 0, TABLES_AT)
  }

  /** Takes the signs of `cells`, whose first `kept` rows it has already. */
  follow(cells: Int8Array, kept: number): void {
    const { memory } = this.#kernels
    const [rows, rowBytes] = [cells.length / this.#columns, this.#columns / 8]
    const groups = Math.ceil(rows / ROWS_PER_GROUP)
    reserve(memory, this.#addressOf(groups) + groups * ROWS_PER_GROUP * 2)
    const signs = new Uint8Array(memory.buffer)
    const fours = new Int32Array(cells.buffer, cells.byteOffset, cells.length / 4)
    for (let row = kept; row < rows; row++) {
      const first = this.#addressOf(Math.floor(row / ROWS_PER_GROUP)) + (row % ROWS_PER_GROUP)
      for (let byte = 0, at = 2 * row * rowBytes; byte < rowBytes; byte++, at += 2)
        signs[first + byte * ROWS_PER_GROUP] = signsOf(fours[at]!) | (signsOf(fours[at + 1]!) << 4)
    }
    this.#rows = rows
  }

  /** The next call overwrites the result. */
  estimate(query: Float32Array): Estimates {
    const { memory, tableSums: sumGroups } = this.#kernels
    const { step, base } = this.#setTables(query)
    const groups = Math.ceil(this.#rows / ROWS_PER_GROUP)
    const out = this.#addressOf(groups)
    for (let first = 0; first < groups; first += GROUPS_PER_CALL) {
      const end = Math.min(groups, first + GROUPS_PER_CALL)
      sumGroups(this.#addressOf(first), this.#addressOf(end), out + first * ROWS_PER_GROUP * 2)
    }
    const highestMark = (MAX_ENTRY * this.#columns) / COLUMNS_PER_TABLE
    return new Estimates(new Uint16Array(memory.buffer, out, this.#rows), highestMark, step, base)
  }

  /** An entry is the size of the query in those of its columns where the signs agree. */
  #setTables(query: Float32Array): { step: number; base: number } {
    const tables = new Uint8Array(this.#kernels.memory.buffer).subarray(TABLES_AT, this.#addressOf(0))
    let [size, squares, largest] = [0, 0, 0]
    for (let first = 0; first < query.length; first += COLUMNS_PER_TABLE) {
      const before = size
      for (let i = first; i < first + COLUMNS_PER_TABLE; i++) {
        size += Math.abs(query[i]!)
        squares += query[i]! * query[i]!
      }
      largest = Math.max(largest, size - before)
    }
    const unit = largest / MAX_ENTRY || 1
    for (let at = 0; at < tables.length; at++) {
      const first = Math.floor(at / TABLE_BYTES) * COLUMNS_PER_TABLE
      let agreeing = 0
      for (let i = 0; i < COLUMNS_PER_TABLE; i++) {
        const product = query[first + i]! * (1 - 2 * ((at >> i) & 1))
        agreeing += (product + Math.abs(product)) / 2
      }
      tables[at] = agreeing / unit + 0.5
    }
    // The dot product of a unit vector with its own signs, if its columns are about normally distributed.
    const scale = Math.sqrt((2 * this.#columns) / Math.PI) * (Math.sqrt(squares) || 1)
    return { step: (2 * unit) / scale, base: -size / scale }
  }

  #addressOf(group: number): number {
    return (
      TABLES_AT +
      (this.#columns / COLUMNS_PER_TABLE) * TABLE_BYTES +
      (group * ROWS_PER_GROUP * this.#columns) / 8
    )
  }
}
