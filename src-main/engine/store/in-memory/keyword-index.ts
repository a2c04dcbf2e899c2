import { LRUCache } from 'lru-cache'
import type { Filters } from '../../../../src-shared/passage.ts'
import type { Database } from '../database.ts'
import type { Match } from '../passages.ts'
import { Bm25, posting, type Postings } from './bm25.ts'
import { indexTokens } from './index-tokens.ts'
import {
  readPostings,
  readRowLengths,
  readSegments,
  type Segment,
  type TakePosting,
} from './keyword-leaves.ts'
import { Roster } from './roster.ts'

const MAX_CACHE_BYTES = 32 * 2 ** 20
/** What a cached term costs besides its postings. */
const BYTES_PER_TERM = 400

/**
 * Searches FTS5's index without its `bm25()`, which looks up the length of every match, one by one. Here the lengths
 * are in memory, and so are the postings of recent terms.
 */
export class KeywordIndex {
  readonly #db: Database
  #roster: Roster
  #bm25 = new Bm25(new Uint32Array())
  #gathered: Postings = new Uint32Array()
  readonly #cache = new LRUCache<string, Postings>({
    maxSize: MAX_CACHE_BYTES,
    sizeCalculation: (postings) => BYTES_PER_TERM + postings.byteLength,
  })

  constructor(db: Database) {
    this.#db = db
    this.#roster = new Roster(db)
  }

  /** Among the passages that hold any of the terms. */
  best(roster: Roster, terms: readonly string[], limit: number, filters: Filters): Match[] {
    if (roster !== this.#roster) this.#catchUp(roster)
    const found = this.#bm25.best(this.#postingsOf(terms), limit, roster.admitted(filters))
    return found.map(({ place, score }) => ({ key: roster.keys[place]!, score }))
  }

  /** How many passages hold a term. */
  frequency(roster: Roster, term: string): number {
    if (roster !== this.#roster) this.#catchUp(roster)
    return this.#postingsOf([term])[0]!.length
  }

  #catchUp(roster: Roster): void {
    const kept = roster.onlyAddsTo(this.#roster) ? this.#bm25.lengths : new Uint32Array()
    const lengths = new Uint32Array(roster.keys.length)
    lengths.set(kept)
    const added = readRowLengths(this.#db, roster.keys[kept.length - 1] ?? 0)
    for (let i = 0; i < added.keys.length; i++) lengths[roster.slotOf(added.keys[i]!)] = added.lengths[i]!

    this.#roster = roster
    this.#bm25 = new Bm25(lengths)
    this.#gathered = new Uint32Array(lengths.length)
    this.#cache.clear()
  }

  #postingsOf(terms: readonly string[]): Postings[] {
    const unread = terms.filter((term) => !this.#cache.has(term))
    const segments = unread.length > 0 ? readSegments(this.#db) : []
    const read = new Map(indexTokens(unread).map((tokens, i) => [unread[i], this.#read(segments, tokens)]))
    const found = terms.map((term) => read.get(term) ?? this.#cache.get(term)!)
    terms.forEach((term, i) => this.#cache.set(term, found[i]!))
    return found
  }

  #read(segments: readonly Segment[], tokens: string[]): Postings {
    const [roster, postings] = [this.#roster, this.#gathered]
    let size = 0
    const take: TakePosting = (key, count) => {
      const slot = roster.slotOf(key)
      if (slot >= 0) postings[size++] = posting(slot, count)
    }
    if (tokens.length === 1) readPostings(this.#db, segments, tokens[0]!, take)
    else if (tokens.length > 1) this.#readPhrase(tokens, take)
    return postings.slice(0, size)
  }

  /** For a term that the tokenizer splits, such as "a.b": the places where its tokens follow one another. */
  #readPhrase(tokens: string[], take: TakePosting): void {
    const db = this.#db
    db.run(
      'CREATE VIRTUAL TABLE IF NOT EXISTS temp.occurrences USING fts5vocab (main, passage_keywords, instance)',
    )
    const rows = db.all<{ doc: number; count: number }>(
      `SELECT doc, count(*) AS count FROM (
         SELECT doc FROM json_each(?) token CROSS JOIN occurrences ON term = token.value
         GROUP BY doc, col, offset - token.key HAVING count(*) = ?
       ) GROUP BY doc ORDER BY doc`,
      JSON.stringify(tokens),
      tokens.length,
    )
    for (const { doc, count } of rows) take(doc, count)
  }
}
