import type { Filters } from '../../../src-shared/passage.ts'
import type { Database } from './database.ts'
import { FILTERED_KEYS, filterParameters } from './filters.ts'
import { KeywordIndex } from './in-memory/keyword-index.ts'
import type { WithRoster } from './in-memory/roster.ts'

export type PassageRecord = {
  id: string
  page: number | null
  start: number
  end: number
  /** The hash of the text that was embedded, heading included. */
  contentHash: string
  heading: string | null
  /** The sentence that introduces a list, where the passage continues that list. */
  leadIn: string | null
  text: string
}
export type StoredPassage = PassageRecord & { key: number; path: string; date: string | null }

/** A passage's key, with a score that is higher for a better match. */
export type Match = { key: number; score: number }

/** Few, so that each step reuses the pages that the last one freed, and the file does not grow. */
const MERGE_PAGES_PER_STEP = 16

const SELECT = `SELECT key, p.id, page, start, end, content_hash AS contentHash, heading, lead_in AS leadIn, text, path, date
  FROM passages p JOIN documents d ON d.id = document_id`

export class PassageStore {
  readonly #db: Database
  readonly #withRoster: WithRoster
  readonly #keywords: KeywordIndex

  constructor(db: Database, withRoster: WithRoster) {
    this.#db = db
    this.#withRoster = withRoster
    this.#keywords = new KeywordIndex(db)
  }

  add(documentId: number, passage: PassageRecord & { fileName: string; extraKeywords: string }): number {
    const { lastInsertRowid } = this.#db.run(
      `INSERT INTO passages (id, document_id, page, start, end, content_hash, file_name, heading, lead_in, text, extra_keywords)
       VALUES (:id, :documentId, :page, :start, :end, :contentHash, :fileName, :heading, :leadIn, :text, :extraKeywords)`,
      { ...passage, documentId },
    )
    return Number(lastInsertRowid)
  }

  remove(key: number): void {
    this.#db.run('DELETE FROM passages WHERE key = ?', key)
  }

  keysOf(documentId: number, limit: number): number[] {
    return this.#db
      .all<{ key: number }>('SELECT key FROM passages WHERE document_id = ? LIMIT ?', documentId, limit)
      .map((row) => row.key)
  }

  /** The last of a document's passages to start at or before an offset. */
  at(documentId: number, offset: number): Pick<PassageRecord, 'start' | 'end' | 'text'> | undefined {
    return this.#db.get(
      'SELECT start, end, text FROM passages WHERE document_id = ? AND start <= ? ORDER BY start DESC LIMIT 1',
      documentId,
      offset,
    )
  }

  count(): number {
    return this.#db.get<{ count: number }>('SELECT count(*) AS count FROM passages')!.count
  }

  byKey(key: number): StoredPassage | undefined {
    return this.#db.get(`${SELECT} WHERE key = ?`, key)
  }

  /** In one query, and in no order. */
  byKeys(keys: readonly number[]): StoredPassage[] {
    return this.#db.all(`${SELECT} WHERE key IN (SELECT value FROM json_each(?))`, JSON.stringify(keys))
  }

  /** A passage with the same content from the same embedder, whose vector can be used again. */
  twinKey(contentHash: string, embedder: string): number | undefined {
    // The newest first: during a rebuild, the old ones are all of no use.
    return this.#db.get<{ key: number }>(
      `SELECT key FROM passages CROSS JOIN documents d ON d.id = document_id
       WHERE content_hash = ? AND embedder = ? AND recipe IS NOT NULL ORDER BY key DESC LIMIT 1`,
      contentHash,
      embedder,
    )?.key
  }

  /** Ordered by content hash: as good as random, yet the same for the same content. */
  sampleKeys(limit: number, filters: Filters = {}): number[] {
    const parameters = filterParameters(filters)
    return this.#db.numbers(
      `SELECT min(key) FROM passages ${parameters ? `WHERE key IN (${FILTERED_KEYS})` : ''}
       GROUP BY content_hash ORDER BY content_hash LIMIT :limit`,
      { ...parameters, limit },
    )
  }

  /** BM25 over passages that hold any of the terms. */
  matchKeywords(terms: readonly string[], limit: number, filters: Filters): Match[] {
    if (terms.length === 0) return []
    return this.#withRoster((roster) => this.#keywords.best(roster, terms, limit, filters))
  }

  /** How many passages hold a term, in any inflection. */
  frequency(term: string): number {
    return this.#withRoster((roster) => this.#keywords.frequency(roster, term))
  }

  /** Makes one segment of the keyword index, step by step. Only then are the words of removed passages gone. */
  *mergeKeywords(): Generator<void> {
    const changes = () => this.#db.get<{ count: number }>('SELECT total_changes() AS count')!.count
    // A negative count starts a merge of everything, and positive ones continue it (FTS5's manual, "merge").
    for (let pages = -MERGE_PAGES_PER_STEP; ; pages = MERGE_PAGES_PER_STEP) {
      const before = changes()
      this.#db.run("INSERT INTO passage_keywords (passage_keywords, rank) VALUES ('merge', ?)", BigInt(pages))
      if (changes() - before < 2) return
      yield
    }
  }
}
