import type { Database } from './database.ts'

export type CorpusDocument = {
  id: number
  path: string
  type: string
  /** Empty if it is not known which version was read. */
  fileHash: string
  passages: number
}

/** The library as a whole: what summaries, profiles and comparisons read. */
export class CorpusStore {
  readonly #db: Database

  constructor(db: Database) {
    this.#db = db
  }

  /** Those that can be searched, by path. */
  documents(): CorpusDocument[] {
    return this.#db.all(
      `SELECT id, path, type, coalesce(file_hash, '') AS fileHash, passage_count AS passages
       FROM documents WHERE embedder IS NOT NULL ORDER BY path`,
    )
  }

  /** The ids of the documents that hold each passage, by its content hash. */
  holders(): Map<string, number[]> {
    const rows = this.#db.all<{ hash: string; ids: string }>(
      'SELECT content_hash AS hash, json_group_array(DISTINCT document_id) AS ids FROM passages GROUP BY content_hash',
    )
    return new Map(rows.map(({ hash, ids }) => [hash, JSON.parse(ids) as number[]]))
  }

  sizeByLanguage(): { language: string; passages: number; characters: number }[] {
    return this.#db.all(
      `SELECT coalesce(language, 'en') AS language, count(*) AS passages, sum("end" - start) AS characters
       FROM passages LEFT JOIN passage_multilingual USING (key) GROUP BY 1 ORDER BY 2 DESC, 1`,
    )
  }

  multilingualVector(key: number): { embedder: string; vector: Int8Array } | undefined {
    const row = this.#db.get<{ embedder: string; vector: Buffer }>(
      'SELECT embedder, vector FROM passage_multilingual WHERE key = ? AND vector IS NOT NULL',
      key,
    )
    return row && { embedder: row.embedder, vector: new Int8Array(row.vector) }
  }
}
