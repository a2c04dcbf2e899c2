import type { Filters } from '../../../../src-shared/passage.ts'
import type { Database } from '../database.ts'
import type { Match } from '../passages.ts'
import { nearestByScan, nearestBySigns } from './nearest-rows.ts'
import type { Roster } from './roster.ts'
import { SignMatrix } from './sign-matrix.ts'
import { VectorMatrix } from './vector-matrix.ts'

const DIMENSIONS = 384
/** Up to here, scoring every vector takes under a millisecond. */
const MAX_SCANNED = 20_000

/** A copy of sqlite-vec's table in memory, where a search is many times as fast. */
export class VectorIndex {
  readonly #db: Database
  readonly #matrix = new VectorMatrix(DIMENSIONS)
  #signs: SignMatrix | undefined
  /** The passages whose vectors are in the matrix, each in the row of its slot. */
  #roster: Roster | undefined

  constructor(db: Database) {
    this.#db = db
  }

  nearest(roster: Roster, vector: Float32Array, limit: number, filters: Filters): Match[] {
    if (roster !== this.#roster) this.#catchUp(roster)
    const admitted = roster.admitted(filters)
    const found = this.#signs
      ? nearestBySigns(this.#matrix, this.#signs, vector, limit, admitted)
      : nearestByScan(this.#matrix, vector, limit, admitted)
    return found.map(({ row, cosine }) => ({ key: roster.keys[row]!, score: cosine }))
  }

  /** In no order. Keys that have no vector are left out. */
  cosines(roster: Roster, vector: Float32Array, keys: readonly number[]): number[] {
    if (roster !== this.#roster) this.#catchUp(roster)
    const slots = keys.map((key) => roster.slotOf(key)).filter((slot) => slot >= 0)
    return [...this.#matrix.cosinesOf(vector, slots)].filter((cosine) => !Number.isNaN(cosine))
  }

  #catchUp(roster: Roster): void {
    const before = this.#roster && roster.continues(this.#roster) ? this.#roster.keys : []
    // If reading fails half way, the next search starts afresh.
    this.#roster = undefined
    let [kept, unmoved] = [0, 0]
    for (let row = 0; row < before.length; row++) {
      if (before[row] !== roster.keys[kept]) continue
      if (row === kept) unmoved++
      else this.#matrix.move(row, kept)
      kept++
    }
    this.#matrix.replaceTail(kept, roster.keys.length, (set) => {
      this.#forEachStored(roster.keys[kept - 1] ?? 0, (key, vector) => {
        const slot = roster.slotOf(key)
        if (slot >= 0) set(slot, vector)
      })
    })
    const signedRows = this.#signs ? unmoved : 0
    this.#signs = roster.keys.length > MAX_SCANNED ? (this.#signs ?? new SignMatrix(DIMENSIONS)) : undefined
    this.#signs?.follow(this.#matrix.cells, signedRows)
    this.#roster = roster
  }

  /** Reads whole chunks from sqlite-vec's own tables (see its ARCHITECTURE.md): a SELECT opens one for each row. */
  #forEachStored(afterKey: number, take: (key: number, vector: Uint8Array) => void): void {
    const db = this.#db
    for (const id of db.numbers(
      'SELECT DISTINCT chunk_id FROM passage_vectors_rowids WHERE rowid > ?',
      afterKey,
    )) {
      const chunk = db.get<{ size: number; validity: Buffer; rowids: Buffer; vectors: Buffer }>(
        `SELECT size, validity, rowids, vectors
         FROM passage_vectors_chunks JOIN passage_vectors_vector_chunks00 v ON v.rowid = chunk_id WHERE chunk_id = ?`,
        id,
      )
      if (!chunk) continue
      const { buffer, byteOffset } = chunk.vectors
      for (let i = 0; i < chunk.size; i++) {
        const isUsed = (chunk.validity[i >> 3]! >> (i & 7)) & 1
        const key = chunk.rowids.readUIntLE(8 * i, 6)
        if (isUsed && key > afterKey)
          take(key, new Uint8Array(buffer, byteOffset + i * DIMENSIONS, DIMENSIONS))
      }
    }
  }
}
