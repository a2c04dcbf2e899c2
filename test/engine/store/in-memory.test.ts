import fc from 'fast-check'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { overwriteDatabase } from '../../../src-main/engine/store/files.ts'
import { Estimates } from '../../../src-main/engine/store/in-memory/estimates.ts'
import { highest } from '../../../src-main/engine/store/in-memory/highest.ts'
import { VectorMatrix } from '../../../src-main/engine/store/in-memory/vector-matrix.ts'
import { DATABASE_FILE, openStore } from '../../../src-main/engine/store/store.ts'
import type { Filters } from '../../../src-shared/passage.ts'
import { withDatabase } from '../../support/index-contents.ts'
import { tempFolder } from '../../support/library.ts'
import { addPassages, expectBest, randomVector, reference } from './searched-store.ts'

const WORDS = [
  'leave',
  'leaves',
  'Café',
  'refund',
  'refunded',
  'a.b',
  'b',
  'C++',
  'AND',
  'छुट्टी',
  '休暇',
  '"',
  '14',
]

test('searches give the scores of FTS5 and of an exact scan, while another connection adds and removes', () => {
  const directory = tempFolder()
  const [reader, writer] = [openStore(directory), openStore(directory)]
  const word = fc.constantFrom(...WORDS)
  const text = fc.array(word, { maxLength: 6 }).map((words) => words.join(' '))
  const round = fc.record({
    type: fc.constantFrom('md', 'pdf'),
    added: fc.array(text, { maxLength: 20, size: 'max' }),
    removed: fc.array(fc.nat(), { maxLength: 3 }),
    terms: fc.uniqueArray(word, { minLength: 1, maxLength: 3 }),
    filters: fc.constantFrom<Filters>({}, { types: ['md'] }, { types: ['pdf'] }, { types: ['txt'] }),
    limit: fc.integer({ min: 1, max: 40 }),
  })
  // The first is long enough for its size to take two bytes.
  const keys = addPassages(writer, 'md', [`refund ${'other '.repeat(200)}`])
  for (const { type, added, removed, terms, filters, limit } of fc.sample(round, { seed: 9, numRuns: 60 })) {
    // Counted from the end, so that the highest key is often freed just before the next is taken.
    for (const place of removed)
      for (const key of keys.splice(-1 - (place % 2 ? 0 : place % keys.length), 1))
        writer.passages.remove(key)
    keys.push(...addPassages(writer, type, added))

    const vector = randomVector()
    const expected = reference(directory, terms, vector, filters)
    const frequencies = terms.map((term) => reader.passages.frequency(term))
    expectBest(reader.passages.matchKeywords(terms, limit, filters), expected.keyword, limit, 9)
    expectBest(reader.vectors.nearest(vector, limit, filters), expected.dense, limit, 4)
    expect(terms.map((term) => reader.passages.frequency(term))).toEqual(frequencies)
  }
  // More than one of sqlite-vec's chunks.
  expect(keys.length).toBeGreaterThan(256)
  reader.close()
  writer.close()
})

test('a passage whose vector was lost is passed over, and keywords come back once they are rebuilt', () => {
  const directory = tempFolder()
  const store = openStore(directory)
  const [lost, kept] = addPassages(store, 'md', ['refund', 'leave', 'other'])
  withDatabase(directory, (db) => {
    db.run('DELETE FROM passage_vectors WHERE rowid != ?', BigInt(kept!))
    db.run("INSERT INTO passage_keywords (passage_keywords) VALUES ('delete-all')")
  })
  expect(store.vectors.nearest(randomVector(), 5, {}).map(({ key }) => key)).toEqual([kept])
  expect(store.passages.matchKeywords(['refund'], 5, {})).toEqual([])
  store.integrity.rebuildKeywords()
  expect(store.passages.matchKeywords(['refund'], 5, {}).map(({ key }) => key)).toEqual([lost])
  store.close()
})

test('the largest products do not overflow, in any block of rows', () => {
  const matrix = new VectorMatrix(384)
  const rowOf = (value: number) => new Uint8Array(384).fill(value)
  matrix.replaceTail(0, 9000, (set) => {
    set(0, rowOf(127))
    set(8999, rowOf(-128))
  })
  const cosines = matrix.cosines(new Float32Array(384).fill(0.05))
  expect([cosines[0], cosines[4096], cosines[8999]]).toEqual([
    expect.closeTo(1, 9),
    NaN,
    expect.closeTo(-1, 9),
  ])
})

test('after a restore under an open store, a key is searched by the vector that it has now', async () => {
  const [directory, other] = [tempFolder(), tempFolder()]
  const [store, backup] = [openStore(directory), openStore(other)]
  expect(addPassages(backup, 'md', ['refund', 'leave'])).toEqual(addPassages(store, 'md', ['Café', 'AND']))
  backup.close()
  const vector = randomVector()
  store.vectors.nearest(vector, 2, {})

  await overwriteDatabase(join(directory, DATABASE_FILE), join(other, DATABASE_FILE))
  expectBest(store.vectors.nearest(vector, 2, {}), reference(directory, ['leave'], vector, {}).dense, 2, 3)
  store.close()
})

const scoredRows = fc
  .tuple(
    fc.array(fc.tuple(fc.integer({ min: 0, max: 12 }), fc.boolean()), { maxLength: 60, size: 'max' }),
    fc.boolean(),
  )
  .map(([rows, isFiltered]) => ({
    scores: rows.map(([score]) => score),
    admitted: isFiltered ? Uint8Array.from(rows, ([, isAdmitted]) => Number(isAdmitted)) : null,
    places: [...rows.keys()].filter((place) => !isFiltered || rows[place]![1]),
  }))

test('the highest scores are those that a stable sort puts first', () => {
  const property = fc.property(
    scoredRows,
    fc.integer({ min: 1, max: 20 }),
    ({ scores, admitted, places }, limit) => {
      expect(highest(Float64Array.from(scores), limit, admitted)).toEqual(
        places.toSorted((a, b) => scores[b]! - scores[a]!).slice(0, limit),
      )
    },
  )
  fc.assert(property, { seed: 3, numRuns: 300 })
})

test('the rows that reach an estimate are those that a filter keeps', () => {
  const floors = fc.constantFrom(-Infinity, -1, -0.75, 0.1, 2, 2.5)
  const property = fc.property(scoredRows, floors, ({ scores, admitted, places }, floor) => {
    const estimates = new Estimates(Uint16Array.from(scores), 12, 0.25, -1)
    expect(estimates.rowsReaching(floor, admitted)).toEqual(
      places.filter((place) => scores[place]! / 4 - 1 >= floor),
    )
  })
  fc.assert(property, { seed: 3, numRuns: 300 })
})
