import type { Filters } from '../../../../src-shared/passage.ts'
import type { Database } from '../database.ts'
import { FILTERED_KEYS, filterParameters } from '../filters.ts'
import type { Admitted } from './highest.ts'

/** Keys without a gap between them. */
type Run = { firstKey: number; lastKey: number; firstSlot: number }

/**
 * The library's passages at one revision, in the order of their keys. A passage's place in it is its slot in the
 * arrays that searches run over. Keys are never used again, so new passages always come last.
 */
export class Roster {
  readonly keys: readonly number[]
  readonly #revision: number
  readonly #db: Database
  #runs: Run[] | undefined
  #run: Run = { firstKey: 0, lastKey: -1, firstSlot: 0 }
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

  /** -1 for a key that is not there. Quick if the last key that was asked for is in the same run. */
  slotOf(key: number): number {
    if (key < this.#run.firstKey || key > this.#run.lastKey) {
      const run = this.#runWith(key)
      if (!run) return -1
      this.#run = run
    }
    return this.#run.firstSlot + key - this.#run.firstKey
  }

  #runWith(key: number): Run | undefined {
    const runs = (this.#runs ??= runsOf(this.keys))
    for (let low = 0, high = runs.length - 1; low <= high;) {
      const middle = (low + high) >>> 1
      const run = runs[middle]!
      if (key > run.lastKey) low = middle + 1
      else if (key < run.firstKey) high = middle - 1
      else return run
    }
    return undefined
  }

  /** By slot. */
  admitted(filters: Filters): Admitted {
    const parameters = filterParameters(filters)
    if (!parameters) return null
    const name = JSON.stringify(parameters)
    if (this.#lastFilter?.name !== name) {
      const admitted = new Uint8Array(this.keys.length)
      for (const key of this.#db.numbers(FILTERED_KEYS, parameters)) admitted[this.slotOf(key)] = 1
      this.#lastFilter = { name, admitted }
    }
    return this.#lastFilter.admitted
  }
}

function runsOf(keys: readonly number[]): Run[] {
  const runs: Run[] = []
  let firstSlot = 0
  for (let slot = 0; slot < keys.length; slot++) {
    if (keys[slot + 1] === keys[slot]! + 1) continue
    runs.push({ firstKey: keys[firstSlot]!, lastKey: keys[slot]!, firstSlot })
    firstSlot = slot + 1
  }
  return runs
}

/** Runs a search with the current roster, on a view of the database that no other process changes meanwhile. */
export type WithRoster = <Result>(search: (roster: Roster) => Result) => Result

export function followPassages(db: Database): WithRoster {
  let roster = new Roster(db)
  return (search) => db.snapshot(() => search((roster = roster.updated())))
}
