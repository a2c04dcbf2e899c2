import fc from 'fast-check'
import { readdirSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { explainStoreError } from '../../../src-main/engine/store/errors.ts'
import { indexTokens } from '../../../src-main/engine/store/in-memory/index-tokens.ts'
import { readSegments } from '../../../src-main/engine/store/in-memory/keyword-leaves.ts'
import { DATABASE_FILE, openStore, type Store } from '../../../src-main/engine/store/store.ts'
import { withDatabase } from '../../support/index-contents.ts'
import { tempFolder } from '../../support/library.ts'
import { seededRandom } from '../../support/random.ts'
import { addPassages, expectBest, randomVector, reference } from './searched-store.ts'

const DOCS = join(import.meta.dirname, '..', '..', '..', 'docs')

const random = seededRandom('keyword-leaves')
/** Words that start alike, since a leaf leaves out what a term shares with the one before. */
const WORDS = ['', 'a', 'ab', 'abk', 'é', 'к', '7'].flatMap((start) =>
  ['b', 'bb', 'k', 'kk', 'z', 'k'.repeat(40)].map((end) => start + end),
)
const word = () => WORDS[Math.floor(random() ** 3 * WORDS.length)]!
const texts = (count: number, mostWords: number) =>
  Array.from({ length: count }, () => Array.from({ length: 1 + random() * mostWords }, word).join(' '))
const segmentsIn = (directory: string) => withDatabase(directory, (db) => readSegments(db).length)

function storeWithLeavesOf(bytes: number): [Store, string] {
  const directory = tempFolder()
  openStore(directory).close()
  withDatabase(directory, (db) =>
    db.run("INSERT INTO passage_keywords (passage_keywords, rank) VALUES ('pgsz', ?)", BigInt(bytes)),
  )
  return [openStore(directory), directory]
}

/** In a new store, which has no postings in memory. */
function expectAsFts5(directory: string) {
  const store = openStore(directory)
  for (const terms of [WORDS, ['aa', 'abj', 'zzz', '0'], [word()], [word()]]) {
    const { keyword } = reference(directory, terms, randomVector(), { types: ['md'] })
    expectBest(store.passages.matchKeywords(terms, 40, { types: ['md'] }), keyword, 40, 9)
  }
  const counts = withDatabase(directory, (db) =>
    WORDS.map((term) => db.numbers('SELECT count(*) FROM passage_keywords(?)', `"${term}"`)[0]),
  )
  expect(WORDS.map((term) => store.passages.frequency(term))).toEqual(counts)
  store.close()
}

test.each([32, 100, 4050])(
  'leaves of %i bytes read as FTS5 reads them, at every stage of a merge',
  (bytes) => {
    const [store, directory] = storeWithLeavesOf(bytes)
    const keys: number[] = []
    for (let round = 0; round < 23; round++) {
      // Among 300 words, places take two bytes, and one passage's list of them is longer than a small leaf.
      keys.push(...addPassages(store, 'md', texts(1 + random() * 12, round % 5 === 0 ? 300 : 12)))
      store.passages.remove(keys.splice(Math.floor(random() * keys.length), 1)[0]!)
      if (round % 4 === 0) expectAsFts5(directory)
    }
    expect(segmentsIn(directory)).toBeGreaterThan(1)

    const steps = store.passages.mergeKeywords()
    for (let step = 0; !steps.next().done; step++) if (step % 4 === 0) expectAsFts5(directory)
    expect(segmentsIn(directory)).toBe(1)
    expectAsFts5(directory)
    store.close()
  },
)

test('a merge reuses the pages that it frees', () => {
  const directory = tempFolder()
  const store = openStore(directory)
  for (let file = 0; file < 30; file++) addPassages(store, 'md', texts(40, 600))
  store.close()
  const bytes = () => statSync(join(directory, DATABASE_FILE)).size
  const [before, reopened] = [bytes(), openStore(directory)]
  expect([...reopened.passages.mergeKeywords()].length).toBeGreaterThan(3)
  reopened.close()
  expect(bytes() / before).toBeLessThan(1.05)
})

test.each([
  ['is lost', 'DELETE FROM passage_keywords_data WHERE id > 10'],
  ['is cut short', 'UPDATE passage_keywords_data SET block = substr(block, 1, 2) WHERE id > 10'],
  ['has lost its end', 'UPDATE passage_keywords_data SET block = substr(block, 1, 12) WHERE id > 10'],
])('a leaf that %s is reported as damage', (_, harm) => {
  const [store, directory] = storeWithLeavesOf(100)
  addPassages(store, 'md', texts(20, 30))
  withDatabase(directory, (db) => {
    db.connection.unsafeMode()
    db.run(harm)
  })
  function search() {
    try {
      return store.passages.matchKeywords(WORDS, 5, {})
    } catch (error) {
      throw explainStoreError(error, directory)
    }
  }
  expect(search).toThrow(/damaged/)
  store.close()
})

test('a plain word is stemmed as SQLite stems it', () => {
  const manual = readdirSync(DOCS)
    .filter((name) => name.endsWith('.md'))
    .flatMap((name) => readFileSync(join(DOCS, name), 'utf8').match(/\b[a-z]+\b/g) ?? [])
  const ending = fc.constantFrom(
    ...'s ies sses ed eed ing y ational izer fulness ement ion e ll bli logi'.split(' '),
  )
  const madeUp = fc
    .tuple(fc.stringMatching(/^[abeilosty]{0,7}$/), fc.array(ending, { minLength: 1, maxLength: 2 }))
    .map(([stem, endings]) => stem + endings.join(''))
  const words = [...new Set([...manual, ...fc.sample(madeUp, { seed: 4, numRuns: 5000 }), 'sing'.repeat(17)])]
  // With one text that is not a plain word, SQLite reads them all.
  const bySqlite = indexTokens([...words, 'A b'])
  expect(words.filter((text, i) => indexTokens([text])[0]!.join() !== bySqlite[i]!.join())).toEqual([])
})
