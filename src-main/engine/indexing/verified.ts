import type { Context } from '../context.ts'
import { Foreground } from '../foreground.ts'
import type { Candidate } from '../retrieval/retrieve.ts'
import type { Tracer } from '../tracer.ts'
import { checkRetrieved, freshnessOfAll } from './drift.ts'
import { glanceAt, QUICK_MS } from './glance.ts'
import { indexFile } from './index-file.ts'
import { Standard } from './recipe.ts'
import { offLimitsIn, reaches, sourceOf } from './sources.ts'

/** Searching again can bring up other files that have changed. */
const MAX_REFRESHES = 2

/**
 * Retrieves passages that their files hold now. A file among them that has changed is indexed on the spot, if that
 * is quick, and the search is repeated. Whatever still differs from its file is left out of `verified`.
 */
export async function retrieveVerified<Found extends { candidates: Candidate[] }>(
  context: Context,
  retrieve: () => Promise<Found>,
  tracer: Tracer,
): Promise<{ found: Found; verified: Candidate[] }> {
  const revision = context.store.revision()
  let found = await retrieve()
  let deadline: AbortSignal | undefined
  for (let round = 0; round < MAX_REFRESHES; round++) {
    const touched = await touchedFiles(context, found.candidates)
    if (touched.length === 0) break
    const signal = (deadline ??= AbortSignal.timeout(QUICK_MS))
    const files = await tracer.step(
      'refresh',
      () => refresh(context, touched, signal),
      (count) => ({ files: count }),
    )
    if (files === 0) break
    found = await retrieve()
  }

  const { candidates } = found
  const verified = await tracer.step(
    'verify',
    async () => {
      const passages = candidates.map(({ passage }) => passage)
      const drifts = await checkRetrieved(context, passages, revision)
      return candidates.filter((_, i) => drifts[i] === 'verified')
    },
    (kept) => ({ dropped: candidates.length - kept.length }),
  )
  return { found, verified }
}

type Touched = { path: string; glance: ReturnType<typeof glanceAt> }

async function touchedFiles(context: Context, candidates: Candidate[]): Promise<Touched[]> {
  const paths = new Set(candidates.map(({ passage }) => passage.path))
  const states = await freshnessOfAll(context, paths)
  return states.flatMap((state) => {
    // A document with a writer is being replaced already.
    if (state.kind !== 'touched' || state.document.writer !== null) return []
    const { path } = state.document
    const glance = glanceAt(context, path, state.version)
    return glance.isQuick ? [{ path, glance }] : []
  })
}

/** Returns how many files have other text now. */
async function refresh(context: Context, files: Touched[], signal: AbortSignal): Promise<number> {
  // This is part of a question, so it must not wait for questions to finish.
  const urgent = { ...context, foreground: new Foreground() }
  const work = { standard: new Standard(context), force: false, signal, onProgress: () => {} }
  let changed = 0
  for (const { path, glance } of files) {
    if (signal.aborted) break
    const source = sourceOf(context.store, path)
    // It may have become a link, or be ignored by now.
    if (!source || !(await reaches(source, path, offLimitsIn(context, source)))) continue
    try {
      const { kind } = await indexFile(urgent, path, work)
      if (kind !== 'unchanged' && kind !== 'gone') changed++
    } catch (error) {
      if (!signal.aborted) throw error
      glance.isQuick = false
    }
  }
  if (changed > 0) context.indexer.noteChange()
  return changed
}
