import { randomUUID } from 'node:crypto'
import type { Filters } from '../../../src-shared/passage.ts'
import type { Context } from '../context.ts'
import { checkDrift, freshnessOfAll } from '../indexing/drift.ts'
import { packageVersion } from '../paths.ts'
import type { DecisionRecord } from '../store/decisions.ts'
import { filterParameters } from '../store/filters.ts'
import type { Tracer } from '../tracer.ts'
import { modelStamp } from './model-stamp.ts'
import { seal, sealFor, unseal } from './seal.ts'

const VERSION = packageVersion()

/** All that a decision depends on besides the library, its settings and the models. Any field that differs is a miss. */
export type Question = { query: string; filters: Filters; [other: string]: unknown }

/** The decision that this question got a short while ago, if nothing has changed since, and else that of `decide`. */
export async function throughCache(
  context: Context,
  question: Question,
  tracer: Tracer,
  decide: () => Promise<DecisionRecord>,
): Promise<DecisionRecord> {
  const { store } = context
  const { cacheMinutes, ...settings } = store.settings.get()
  if (cacheMinutes === 0) return decide()
  const lifetimeMs = cacheMinutes * 60_000
  const revision = store.revision()
  const key = sealFor([
    { ...question, query: question.query.replace(/\s+/g, ' '), filters: filterParameters(question.filters) },
    [VERSION, revision, settings, modelStamp(settings)],
  ])

  const sealed = store.cachedAnswers.get(key.name, lifetimeMs)
  const json = sealed && unseal(key, sealed)
  if (json) {
    const record = JSON.parse(json) as DecisionRecord
    const holds = await tracer.step(
      'cache',
      () => stillHolds(context, record),
      (hit) => ({ hit, ageSeconds: Math.round((Date.now() - Date.parse(record.decision.createdAt)) / 1000) }),
    )
    if (holds) return repeated(record, tracer)
  }

  const record = await decide()
  // With passages left out or a step cut short, the decision would change as soon as the cause is gone.
  const isWhole = !record.trace.steps.some(
    ({ name, details }) => details.interrupted || (name === 'verify' && details.dropped),
  )
  if (isWhole && store.revision() === revision) {
    store.cachedAnswers.put(key.name, seal(key, JSON.stringify(record)), lifetimeMs)
  }
  return record
}

/** Not only the quotes are checked: a change in any file that was considered could change the decision. */
async function stillHolds(context: Context, { decision, trace }: DecisionRecord): Promise<boolean> {
  const paths = new Set(trace.candidates.map(({ path }) => path))
  const [files, quotes] = await Promise.all([
    freshnessOfAll(context, paths),
    Promise.all(decision.citations.map((citation) => checkDrift(context, citation))),
  ])
  return files.every(({ kind }) => kind === 'same') && quotes.every((drift) => drift === 'verified')
}

function repeated({ decision, trace }: DecisionRecord, tracer: Tracer): DecisionRecord {
  const createdAt = new Date().toISOString()
  return {
    decision: { ...decision, id: randomUUID(), cached: true, latencyMs: tracer.elapsedMs, createdAt },
    trace: { ...trace, route: 'cache', steps: tracer.steps },
  }
}
