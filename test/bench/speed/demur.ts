import { parse } from 'node:path'
import type { Context } from '../../../src-main/engine/context.ts'
import { openEngine } from '../../../src-main/engine/engine.ts'
import { sha256, shortHash } from '../../../src-main/engine/hash.ts'
import { withContext } from '../../../src-main/engine/indexing/chunker.ts'
import { statFile } from '../../../src-main/engine/indexing/file-version.ts'
import { currentRecipe } from '../../../src-main/engine/indexing/recipe.ts'
import { inSteps } from '../../../src-main/engine/indexing/steps.ts'
import { packExtraction } from '../../../src-main/engine/store/documents.ts'
import { quantise } from '../../../src-main/engine/store/vectors.ts'
import { extraKeywords } from '../../../src-main/engine/text/keywords.ts'
import { batchesOf, MAX_REAL_PASSAGES, pathsOf, TOP_K, type System } from './fixtures.ts'
import { fileOf, PASSAGES_PER_FILE } from './made-up-files.ts'
import { giveWay } from './turns.ts'

/** Stores what indexing would, one transaction a file, but takes the passages and their vectors as given. */
async function storeGiven(context: Context, size: number): Promise<void> {
  const { store, models } = context
  const made = { recipe: currentRecipe(context), embedder: (await models.embedder()).fingerprint }
  const source = store.sources.add(pathsOf(size).files, 'folder')
  let firstRow = 0
  for await (const batch of batchesOf(size)) {
    for (let first = 0; first < batch.passages.length; first += PASSAGES_PER_FILE) {
      const passages = batch.passages.slice(first, first + PASSAGES_PER_FILE)
      const { path, extraction } = fileOf(size, firstRow + first, passages)
      const [version, packed] = await Promise.all([statFile(path), packExtraction(extraction)])
      const { bytes, stamp } = version!
      store.transaction(() => {
        store.documents.put(source.id, {
          path,
          type: 'txt',
          state: 'indexed',
          cause: null,
          reason: null,
          bytes,
        })
        const { id } = store.documents.find(path)!
        store.documents.setExtraction(id, packed)
        for (const [i, passage] of passages.entries()) {
          const [{ start, end }, seen] = [extraction.blocks[i], withContext(passage)]
          const names = { id: shortHash(path, i), contentHash: shortHash(seen), fileName: parse(path).name }
          const record = { ...passage, ...names, start, end, page: null, extraKeywords: extraKeywords(seen) }
          store.vectors.add(store.passages.add(id, record), quantise(batch.vectors[first + i]))
        }
        const read = { stamp, fileHash: sha256(extraction.text), indexedAt: new Date().toISOString() }
        store.documents.update(id, { ...made, ...read, passages: passages.length })
      })
    }
    firstRow += batch.passages.length
  }
  await inSteps(context, store.passages.mergeKeywords())
}

export const system: System = {
  async index(size, directory) {
    const engine = openEngine({ directory })
    engine.subscribe((event) => {
      if (event.type === 'indexing' && event.progress?.phase === 'index')
        giveWay(engine.context.store.passages.count() / size)
    })
    if (size > MAX_REAL_PASSAGES) await storeGiven(engine.context, size)
    else await engine.call('library-index', { paths: [pathsOf(size).files] })
    const stored = engine.context.store.passages.count()
    await engine.close()
    // Abstracts are counted one by one and indexed ten to a file, which can cut a few differently.
    if (Math.abs(stored - size) > size / 1000)
      throw new Error(`Demur stored ${stored} passages, not ${size}. Delete ${pathsOf(size).folder}.`)
  },

  async open(directory) {
    const { call, context } = openEngine({ directory })
    const { vectors, passages } = context.store
    return {
      async search(query) {
        const { hits } = await call('questions-search', { query, topK: TOP_K, rerank: false })
        return hits.filter(({ drift }) => drift === 'verified').length
      },
      embed: async (query) => (await context.models.embedder()).embed(query),
      nearest: async (vector) =>
        vectors.nearest(vector, TOP_K, {}).map(({ key }) => withContext(passages.byKey(key)!)),
    }
  },
}
