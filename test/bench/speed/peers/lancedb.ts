import { connect, Index, rerankers, type Table } from '@lancedb/lancedb'
import { batchesOf, TOP_K, type System } from '../fixtures.ts'
import { embed } from './embed.ts'

/** LanceDB's guide advises no vector index up to about this size. */
const MAX_SCANNED = 100_000

export const system: System = {
  async index(size, directory) {
    const db = await connect(directory)
    let table: Table | undefined
    for await (const { texts, vectors } of batchesOf(size)) {
      const rows = texts.map((text, i) => ({ text, vector: Array.from(vectors[i]) }))
      if (table) await table.add(rows)
      else table = await db.createTable('passages', rows)
    }
    await table!.createIndex('text', { config: Index.fts() })
    // At unit length, the default L2 distance ranks as the cosine does.
    if (size > MAX_SCANNED) await table!.createIndex('vector', { config: Index.hnswSq() })
  },

  async open(directory) {
    const table = await (await connect(directory)).openTable('passages')
    const fusion = await rerankers.RRFReranker.create()
    return {
      async search(query) {
        const [vector] = await embed([query])
        const hybrid = table.query().fullTextSearch(query).nearestTo(vector).rerank(fusion)
        return (await hybrid.select(['text']).limit(TOP_K).toArray()).length
      },
      embed: (query) => embed([query]),
      async nearest(vector) {
        const rows = await table
          .query()
          .nearestTo(vector)
          .select(['text', '_distance'])
          .limit(TOP_K)
          .toArray()
        return rows.map(({ text }) => text)
      },
    }
  },
}
