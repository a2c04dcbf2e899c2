import { availableParallelism, cpus, totalmem } from 'node:os'
import { percent } from '../report.ts'
import type { Results } from './results.ts'
import { SYSTEMS, type SystemName } from './search.ts'
import { agreement, targetsOf } from './targets.ts'

const rounded = (value?: number, unit = 1) => (value ? Number((value / unit).toPrecision(3)) : null)

function table(title: string, rows: object[]): void {
  if (rows.length === 0) return
  console.log(`\n${title}`)
  console.table(rows)
}

/** Returns whether every target that was measured is met. */
export function printResults(results: Results): boolean {
  const memory = `${Math.round(totalmem() / 2 ** 30)} GB`
  console.log(
    `${cpus()[0]?.model}, ${availableParallelism()} cores, ${memory}, Node ${process.versions.node}`,
  )
  const sizes = Object.entries(results).map(([size, figures]) => ({ passages: Number(size), ...figures }))
  const systems = Object.keys(SYSTEMS) as SystemName[]

  table(
    'Indexing',
    sizes.flatMap(({ passages, bare, peersEmbedding, peersEmbeddingSingly, index }) =>
      [
        ...systems.map((system) => [system, index[system]] as const),
        ...Object.entries({
          'bare embedder': bare,
          'transformers.js, batches': peersEmbedding,
          'transformers.js, singly': peersEmbeddingSingly,
        }).map(([name, run]) => [name, run && { ...run, diskBytes: 0 }] as const),
      ].flatMap(([system, run]) =>
        run
          ? {
              passages,
              system,
              'passages/s': rounded(run.passagesPerSecond),
              'peak MB': rounded(run.peakBytes, 1e6),
              'disk MB': rounded(run.diskBytes, 1e6),
            }
          : [],
      ),
    ),
  )
  table(
    'Hybrid search without reranking',
    sizes.flatMap(({ passages, search }) =>
      Object.entries(search).map(([system, run]) => ({
        passages,
        system,
        queries: run.queries,
        hits: rounded(run.hitsPerQuery),
        'p50 ms': rounded(run.p50Ms),
        'p95 ms': rounded(run.p95Ms),
        'embedding ms': rounded(run.embeddingP50Ms),
        'recall@10': rounded(run.recall),
        'peak MB': rounded(run.peakBytes, 1e6),
        'first result s': rounded(run.firstResultMs, 1000),
      })),
    ),
  )
  table(
    'Ask',
    sizes.flatMap(({ passages, ask, askInFloat32 }) =>
      Object.entries({ shipped: ask, float32: askInFloat32 }).flatMap(([models, run]) =>
        run
          ? {
              passages,
              models,
              'mean ms': rounded(run.meanMs),
              'in models': rounded(run.modelMs),
              'tokens read': rounded(run.modelTokens),
              'p50 ms': rounded(run.p50Ms),
              'p95 ms': rounded(run.p95Ms),
              'repeated ms': rounded(run.repeatP50Ms),
              'first answer s': rounded(run.firstAnswerMs, 1000),
            }
          : [],
      ),
    ),
  )
  for (const figures of sizes) {
    if (figures.ask && figures.askInFloat32)
      console.log(
        `The same passage quoted as in float32, or none by both: ${percent(agreement(figures, 'passage'))}`,
      )
    const resident = Object.entries(figures.memory?.residentBytes ?? {})
    table(
      `Memory at ${figures.passages} passages`,
      resident.map(([asked, bytes]) => ({ questions: Number(asked), MB: rounded(bytes, 1e6) })),
    )
  }

  const targets = targetsOf(results).map(({ size, name, value, ...bound }) => {
    const [limit, isMet] =
      'atLeast' in bound
        ? [`≥ ${bound.atLeast}`, value >= bound.atLeast]
        : [`≤ ${bound.atMost}`, value <= bound.atMost]
    return {
      passages: size,
      name,
      value: rounded(value),
      limit,
      met: Number.isNaN(value) ? 'not measured' : isMet,
    }
  })
  table('Targets', targets)
  return targets.every(({ met }) => met)
}
