import type { Filters } from '../../../../src-shared/passage.ts'
import type { Database } from '../database.ts'
import { FILTERED_KEYS, filterParameters } from '../filters.ts'
import type { Admitted } from './highest.ts'

/**
 * The library's passages at one revision, in the order of their keys. A passage's place in it is its slot in the
 * arrays that searches run over. Keys are never used again, so new passages always come last.
 */
export class Roster {
  readonly keys: readonly number[]
  readonly #revision: number
  readonly #db: Database
  #lastFilter: { name: string; admitted: Uint8Array } | undefined

  constructor(db: Database, revision = 0, keys: readonly number[] = []) {
    this.#db = db
    this.#revision = revision
    this.keys = keys
  }

  /** The roster as the database has it now, whichever process changed it. */
  updated(): Roster {
    const db = this.#db
    const revision = db.get<{ value: number }>('SELECT value FROM revision')!.value
    if (revision === this.#revision) return this
    if (this.keys.length > 0) {
      const added = db.numbers('SELECT key FROM passages WHERE key > ? ORDER BY key', this.keys.at(-1))
      const grown = new Roster(db, revision, this.keys.concat(added))
      if (grown.onlyAddsTo(this)) return grown
    }
    // Unordered, the keys come from an index, and the passages' text is not read.
    const keys = db.numbers('SELECT key FROM passages INDEXED BY passages_by_document')
    return new Roster(
      db,
      revision,
      keys.sort((a, b) => a - b),
    )
  }

  /** Each change counts one revision, so the two counts agree only if every change was an addition. */
  onlyAddsTo(earlier: Roster): boolean {
    return this.#revision - earlier.#revision === this.keys.length - earlier.keys.length
  }

  /**
   * Whether a key that both have stands for the same passage. In a restored or repaired database it may not, and
   * there the revision has leapt. After more changes than there are passages, starting afresh costs little anyway.
   */
  continues(earlier: Roster): boolean {
    return this.#revision - earlier.#revision <= this.keys.length + earlier.keys.length
  }

  /** -1 for a key that is not there. `near` is any slot, and makes this quick if it is a little before the answer. */
  slotOf(key: number, near = 0): number {
    const { keys } = this
    const withoutGaps = near + key - keys[near]!
    if (keys[withoutGaps] === key) return withoutGaps
    for (let [low, high] = [0, keys.length - 1]; low <= high;) {
      const middle = (low + high) >>> 1
      if (keys[middle] === key) return middle
      if (keys[middle]! < key) low = middle + 1
      else high = middle - 1
    }
    return -1
  }

  /** By slot. */
  admitted(filters: Filters): Admitted {
    const parameters = filterParameters(filters)
    if (!parameters) return null
    const name = JSON.stringify(parameters)
    if (this.#lastFilter?.name !== name) {
      const admitted = new Uint8Array(this.keys.length)
      let slot = 0
      for (const key of this.#db.numbers(FILTERED_KEYS, parameters))
        admitted[(slot = this.slotOf(key, slot))] = 1
      this.#lastFilter = { name, admitted }
    }
    return this.#lastFilter.admitted
  }
}

/** Runs a search with the current roster, on a view of the database that no other process changes meanwhile. */
export type WithRoster = <Result>(search: (roster: Roster) => Result) => Result

export function followPassages(db: Database): WithRoster {
  let roster = new Roster(db)
  return (search) => db.snapshot(() => search((roster = roster.updated())))
}
