import type { Filters } from '../../../src-shared/passage.ts'
import type { Database } from './database.ts'
import type { WithRoster } from './in-memory/roster.ts'
import { VectorIndex } from './in-memory/vector-index.ts'
import type { Match } from './passages.ts'

/** Scales a vector to fill the int8 range. Cosines ignore the scale, so it is not kept. */
export function quantise(vector: Float32Array): Int8Array {
  const peak = vector.reduce((most, value) => Math.max(most, Math.abs(value)), 0) || 1
  return new Int8Array(vector.map((value) => Math.round((value / peak) * 127)))
}

/** The English embedder's vectors, by passage key. sqlite-vec takes integers only as BigInt. */
export class VectorStore {
  readonly #db: Database
  readonly #withRoster: WithRoster
  #index: VectorIndex | undefined

  constructor(db: Database, withRoster: WithRoster) {
    this.#db = db
    this.#withRoster = withRoster
  }

  /** To be called in the transaction that adds the passage. */
  add(key: number, vector: Int8Array): void {
    this.#db.run('INSERT INTO passage_vectors (rowid, vector) VALUES (?, vec_int8(?))', BigInt(key), vector)
  }

  get(key: number): Int8Array | undefined {
    const row = this.#db.get<{ vector: Buffer }>(
      'SELECT vector FROM passage_vectors WHERE rowid = ?',
      BigInt(key),
    )
    return row && new Int8Array(row.vector)
  }

  /** Scored by cosine. A large library may miss a few, and hardly ever one of the nearest 20. */
  nearest(vector: Float32Array, limit: number, filters: Filters): Match[] {
    return this.#withRoster((roster) => this.#inMemory().nearest(roster, vector, limit, filters))
  }

  /** With those of these passages that are still there. */
  cosines(vector: Float32Array, keys: readonly number[]): number[] {
    return this.#withRoster((roster) => this.#inMemory().cosines(roster, vector, keys))
  }

  #inMemory(): VectorIndex {
    return (this.#index ??= new VectorIndex(this.#db))
  }
}
