// Indexing and searching, the same for every system.
import { mkdirSync, rmSync, statSync } from 'node:fs'
import { sum } from '../../../src-main/engine/numbers.ts'
import { percentile } from '../timing.ts'
import { filesUnder } from '../../support/files-under.ts'
import { pathsOf, QUERY_VECTORS_FILE, readQueries, readVectors, type System } from './fixtures.ts'
import { giveWay, ownTime, timed } from './turns.ts'

export const SYSTEMS = { demur: './demur.ts', lancedb: './peers/lancedb.ts', orama: './peers/orama.ts' }
export type SystemName = keyof typeof SYSTEMS

const [WARM_UP_QUERIES, TIMED_QUERIES] = [50, 500]
/** A slow system stops early, at each of warming up, searching and recall. */
const BUDGET_MS = 15_000
const MIN_QUERIES = 10

const load = async (name: SystemName): Promise<System> => (await import(SYSTEMS[name])).system

/** `stage` counts the calls, so that every system ends one before any begins the next. */
async function withinBudget<Item, Result>(
  stage: number,
  items: Item[],
  work: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  const start = ownTime()
  const results = []
  for (const item of items) {
    const spent = Math.min((ownTime() - start) / BUDGET_MS, results.length / MIN_QUERIES)
    if (spent >= 1) break
    giveWay(stage + Math.max(spent, results.length / items.length))
    results.push(await work(item))
  }
  return results
}

/** For Demur, up to the largest real size, the time is that of all of indexing. Else it is that of storing. */
export async function buildIndex(name: SystemName, size: number) {
  const [system, paths] = [await load(name), pathsOf(size)]
  const directory = paths.index(name)
  rmSync(directory, { recursive: true, force: true })
  mkdirSync(directory)
  const [ms] = await timed(() => system.index(size, directory))
  const diskBytes = sum(filesUnder(directory).map((file) => statSync(file).size))
  return { passagesPerSecond: size / (ms / 1000), diskBytes }
}

/** No query is asked twice. */
export async function searchIndex(name: SystemName, size: number) {
  const { search, embed, nearest } = await (await load(name)).open(pathsOf(size).index(name))
  const [first, ...queries] = readQueries().search
  if ((await search(first)) === 0) throw new Error(`${name} found nothing for "${first}".`)
  const firstResultMs = performance.now()
  await withinBudget(0, queries.splice(0, WARM_UP_QUERIES), search)
  const measured = queries.slice(0, TIMED_QUERIES)
  const runs = await withinBudget(1, measured, (query) => timed(() => search(query)))
  const embeddings = await withinBudget(2, measured, (query) => timed(() => embed(query)))
  const times = runs.map(([ms]) => ms)
  return {
    firstResultMs,
    queries: runs.length,
    hitsPerQuery: sum(runs.map(([, hits]) => hits)) / runs.length,
    p50Ms: percentile(times, 0.5),
    p95Ms: percentile(times, 0.95),
    embeddingP50Ms: percentile(
      embeddings.map(([ms]) => ms),
      0.5,
    ),
    nearest: await withinBudget(3, readVectors(QUERY_VECTORS_FILE), nearest),
  }
}

/** For an index that cannot be saved. */
export async function buildAndSearch(name: SystemName, size: number) {
  return { built: await buildIndex(name, size), searched: await searchIndex(name, size) }
}
