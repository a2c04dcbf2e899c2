import { join } from 'node:path'
import { create, insertMultiple, search } from '@orama/orama'
import { persistToFile, restoreFromFile } from '@orama/plugin-data-persistence/server'
import { stemmer } from '@orama/stemmers/english'
import { stopwords } from '@orama/stopwords/english'
import { batchesOf, DIMENSIONS, MAX_REAL_PASSAGES, TOP_K, type System } from '../fixtures.ts'
import { embed } from './embed.ts'

/** The default of 0.8 would leave almost nothing with this embedder. */
const SIMILARITY = 0.2

const newIndex = () =>
  create({
    schema: { text: 'string', embedding: `vector[${DIMENSIONS}]` } as const,
    sort: { enabled: false },
    components: { tokenizer: { stemming: true, stemmer, stopWords: stopwords } },
  })

/** An index that is too large to save. */
let unsaved: ReturnType<typeof newIndex> | undefined

async function restore(directory: string) {
  const db = await restoreFromFile<ReturnType<typeof newIndex>>('binary', join(directory, 'index.msp'))
  // The file does not hold the tokenizer.
  db.tokenizer = newIndex().tokenizer
  return db
}

export const system: System = {
  async index(size, directory) {
    const db = newIndex()
    for await (const { texts, vectors } of batchesOf(size)) {
      await insertMultiple(
        db,
        texts.map((text, i) => ({ text, embedding: Array.from(vectors[i]) })),
      )
    }
    if (size > MAX_REAL_PASSAGES) unsaved = db
    else await persistToFile(db, 'binary', join(directory, 'index.msp'))
  },

  async open(directory) {
    const db = unsaved ?? (await restore(directory))
    const near = (value: Float32Array) => ({
      vector: { value, property: 'embedding' },
      similarity: SIMILARITY,
      limit: TOP_K,
    })
    return {
      async search(term) {
        const [vector] = await embed([term])
        return (await search(db, { mode: 'hybrid', term, ...near(vector) })).hits.length
      },
      embed: (query) => embed([query]),
      async nearest(vector) {
        const { hits } = await search(db, { mode: 'vector', ...near(vector), similarity: -1 })
        return hits.map(({ document }) => document.text)
      },
    }
  },
}
