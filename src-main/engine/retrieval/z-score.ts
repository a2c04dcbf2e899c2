import { cosine, sum } from '../numbers.ts'
import { perRevision } from '../store/per-revision.ts'
import type { Match } from '../store/passages.ts'
import type { Store } from '../store/store.ts'

const BACKGROUND_PASSAGES = 200
/** The best matches are about the question, so they are no part of its background. */
const RELATED_MATCHES = 5
/** What unrelated text scores with this embedder. It steadies the estimate in a library of few passages. */
const PRIOR = { mean: 0.1, deviation: 0.09, weight: 8 }

const backgroundOf = perRevision((store) => store.passages.sampleKeys(BACKGROUND_PASSAGES))
const foreignBackgroundOf = perRevision((store) => store.multilingual.sampleForeign(BACKGROUND_PASSAGES))

/** How many standard deviations the best match stands above unrelated passages of this library. */
export function retrievalZScore(store: Store, query: Float32Array, matches: readonly Match[]): number | null {
  if (!matches[0]) return null
  const background = backgroundOf(store).filter(isUnrelatedTo(matches))
  return zScoreAgainst(matches[0].score, store.vectors.cosines(query, background))
}

/** The same for a multilingual vector, among the passages that are not English. */
export function foreignZScore(store: Store, query: Float32Array, matches: readonly Match[]): number | null {
  if (!matches[0]) return null
  const isUnrelated = isUnrelatedTo(matches)
  const background = foreignBackgroundOf(store).filter(({ key }) => isUnrelated(key))
  return zScoreAgainst(
    matches[0].score,
    background.map(({ vector }) => cosine(query, vector)),
  )
}

function isUnrelatedTo(matches: readonly Match[]): (key: number) => boolean {
  const related = new Set(matches.slice(0, RELATED_MATCHES).map(({ key }) => key))
  return (key) => !related.has(key)
}

export function zScoreAgainst(score: number, background: readonly number[]): number {
  const count = background.length + PRIOR.weight
  const mean = (sum(background) + PRIOR.mean * PRIOR.weight) / count
  const squares = sum(background.map((value) => (value - mean) ** 2)) + PRIOR.deviation ** 2 * PRIOR.weight
  return (score - mean) / Math.sqrt(squares / count)
}
