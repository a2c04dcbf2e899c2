import type { TopicOutline } from '../../../src-shared/operations/assistant.ts'
import type { Filters } from '../../../src-shared/passage.ts'
import { clamp, dot, maxBy } from '../numbers.ts'
import type { StoredPassage } from '../store/passages.ts'
import { perRevision } from '../store/per-revision.ts'
import type { Store } from '../store/store.ts'
import { keyPhrases, type Wording } from './key-phrases.ts'

export type Topic<Item> = {
  /** Its key phrases, the most telling first. */
  phrases: string[]
  /** Its part of all the items, from 0 to 1. */
  share: number
  /** The most typical first. */
  members: Item[]
}
export type SampledPassage = StoredPassage & { language: string; vector: Int8Array }

const MAX_TOPICS = 12
const PHRASES_PER_TOPIC = 4
const PATHS_PER_TOPIC = 3
const MAX_ROUNDS = 12
const SAMPLE_PASSAGES = 2000
/** Groups whose centres are this close are one subject. */
const SAME_SUBJECT = 0.85

/** Distinct passages with their vectors: as good as random, yet the same for the same content. */
export function samplePassages(
  store: Store,
  limit = SAMPLE_PASSAGES,
  filters: Filters = {},
): SampledPassage[] {
  return store.passages.sampleKeys(limit, filters).flatMap((key) => {
    const [passage, vector] = [store.passages.byKey(key), store.vectors.get(key)]
    return passage && vector ? [{ ...passage, vector, language: store.multilingual.languageOf(key) }] : []
  })
}

/** From the stored vectors of a sample of the passages, so no model is loaded. */
export const libraryTopics = perRevision((store) => findTopics(samplePassages(store)))

export function outlineOf({ phrases, share, members }: Topic<{ path: string }>): TopicOutline {
  return { phrases, share, paths: [...new Set(members.map(({ path }) => path))].slice(0, PATHS_PER_TOPIC) }
}

/** Groups texts by meaning (spherical k-means), and names each group. The largest comes first. */
export function findTopics<Item extends Wording & { vector: ArrayLike<number> }>(
  items: readonly Item[],
): Topic<Item>[] {
  if (items.length === 0) return []
  const points = items.map((item) => ({ item, vector: meanDirection([item.vector]) }))
  const centreOf = (group: typeof points) => meanDirection(group.map(({ vector }) => vector))
  const gather = (centres: Float32Array[]) => [
    ...Map.groupBy(points, ({ vector }) => maxBy(centres, (centre) => dot(centre, vector))).values(),
  ]

  const vectors = points.map(({ vector }) => vector)
  let groups = gather(seeds(vectors, clamp(Math.round(Math.sqrt(items.length)), 1, MAX_TOPICS)))
  for (let round = 0; round < MAX_ROUNDS; round++) groups = gather(distinct(groups.map(centreOf)))

  const members = groups
    .toSorted((a, b) => b.length - a.length)
    .map((group) => {
      const centre = centreOf(group)
      return group
        .map(({ item, vector }) => ({ item, closeness: dot(centre, vector) }))
        .toSorted((a, b) => b.closeness - a.closeness)
        .map(({ item }) => item)
    })
  return keyPhrases(members, PHRASES_PER_TOPIC).map((phrases, i) => ({
    phrases,
    share: members[i]!.length / items.length,
    members: members[i]!,
  }))
}

/** Greedy k-medoids among the first few vectors: unlike the farthest point, it does not chase outliers. */
function seeds(vectors: Float32Array[], count: number): Float32Array[] {
  const pool = vectors.slice(0, 20 * MAX_TOPICS)
  const likeness = pool.map((a) => pool.map((b) => dot(a, b)))
  let covered = pool.map(() => 0)
  return Array.from({ length: count }, () => {
    const gain = (i: number) => likeness[i]!.reduce((all, like, j) => all + Math.max(like, covered[j]!), 0)
    const best = maxBy(pool.keys(), gain)!
    covered = covered.map((like, j) => Math.max(like, likeness[best]![j]!))
    return pool[best]!
  })
}

function distinct(centres: Float32Array[]): Float32Array[] {
  return centres.filter((centre, i) =>
    centres.slice(0, i).every((other) => dot(centre, other) < SAME_SUBJECT),
  )
}

function meanDirection(vectors: ArrayLike<number>[]): Float32Array {
  const total = new Float32Array(vectors[0]!.length)
  for (const vector of vectors) for (let i = 0; i < total.length; i++) total[i]! += vector[i]!
  const length = Math.sqrt(dot(total, total)) || 1
  return total.map((value) => value / length)
}
