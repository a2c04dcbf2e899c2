import { join } from 'node:path'
import { expect } from 'vitest'
import { cosine } from '../../../src-main/engine/numbers.ts'
import { FILTERED_KEYS, filterParameters } from '../../../src-main/engine/store/filters.ts'
import type { Match } from '../../../src-main/engine/store/passages.ts'
import type { Store } from '../../../src-main/engine/store/store.ts'
import { quantise } from '../../../src-main/engine/store/vectors.ts'
import type { Filters } from '../../../src-shared/passage.ts'
import { withDatabase } from '../../support/index-contents.ts'
import { tempFolder } from '../../support/library.ts'
import { seededRandom } from '../../support/random.ts'

const random = seededRandom('in-memory')
export const randomVector = () => Float32Array.from({ length: 384 }, () => random() - 0.5)
const FOLDER = tempFolder()

let passagesMade = 0

export function addPassages(
  store: Store,
  type: string,
  texts: string[],
  vectorOf: (place: number) => Float32Array = randomVector,
): number[] {
  return store.transaction(() => {
    const path = join(FOLDER, `file.${type}`)
    const listing = { path, type, state: 'indexed', cause: null, reason: null, bytes: 0 } as const
    store.documents.put(store.sources.add(FOLDER, 'folder').id, listing)
    return texts.map((text, i) => {
      const id = String(passagesMade++)
      const place = { id, contentHash: id, page: null, start: 0, end: text.length }
      const words = { fileName: 'file', heading: text.slice(0, 5), leadIn: null, text, extraKeywords: '' }
      const key = store.passages.add(store.documents.find(path)!.id, { ...place, ...words })
      store.vectors.add(key, quantise(vectorOf(i)))
      return key
    })
  })
}

/** What FTS5 and sqlite-vec themselves find. */
export function reference(directory: string, terms: string[], vector: Float32Array, filters: Filters) {
  const parameters = filterParameters(filters)
  const admitted = parameters ? `+rowid IN (${FILTERED_KEYS})` : 'true'
  return withDatabase(directory, (db) => ({
    keyword: db.all<Match>(
      `SELECT rowid AS key, -bm25(passage_keywords) AS score FROM passage_keywords(:query) WHERE ${admitted}`,
      { ...parameters, query: terms.map((term) => `"${term.replaceAll('"', '""')}"`).join(' OR ') },
    ),
    dense: db
      .all<{ key: number; vector: Buffer }>(
        `SELECT rowid AS key, vector FROM passage_vectors WHERE ${admitted}`,
        { ...parameters },
      )
      .map((row) => ({ key: row.key, score: cosine(vector, new Int8Array(row.vector)) })),
  }))
}

export function expectBest(found: Match[], all: Match[], limit: number, digits: number) {
  const best = all.toSorted((a, b) => b.score - a.score).slice(0, limit)
  expect(found.map(({ score }) => score)).toEqual(best.map(({ score }) => expect.closeTo(score, digits)))
  expect(new Set(found.map(({ key }) => key)).size).toBe(found.length)
  for (const { key, score } of found)
    expect(all.find((match) => match.key === key)?.score).toBeCloseTo(score, digits)
}
