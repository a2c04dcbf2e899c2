import { randomUUID } from 'node:crypto'
import type { Decision } from '../../../src-shared/decision.ts'
import { isAddress } from '../../../src-shared/library.ts'
import type { Trace } from '../../../src-shared/trace.ts'
import type { Context } from '../context.ts'
import { eraseFromLab } from '../lab/stored.ts'
import { withoutModelText } from '../history/without-text.ts'
import { isDiskFull } from '../store/errors.ts'
import { Scopes } from './scopes.ts'
import { inSteps } from './steps.ts'

const REMOVED = 'A file that this rested on has been removed from the library.'

type Mention = { path: string; text?: unknown; heading?: unknown; span?: unknown }

/** A copy of a value in which every object that names a file, at whatever depth, has been through `change`. */
function mapMentions<Value>(value: Value, change: (mention: Mention) => Mention): Value {
  return JSON.parse(JSON.stringify(value), (_, part) =>
    typeof part?.path === 'string' ? change(part) : part,
  )
}

function withoutQuotes<Stored extends { decision: Decision; trace?: Trace }>(
  record: Stored,
  isErased: (path: string) => boolean,
): Stored {
  let isMentioned = false
  const erased = mapMentions(record, (mention) => {
    if (!isErased(mention.path)) return mention
    isMentioned = true
    return {
      ...mention,
      heading: null,
      ...('text' in mention && { text: '' }),
      ...('span' in mention && { span: null }),
      ...('drift' in mention && { drift: 'missing' }),
    }
  })
  if (!isMentioned) return record
  const { decision } = erased
  if (decision.answer !== null && decision.citations.some(({ path }) => isErased(path))) {
    const quotes = decision.citations.map(({ text }) => text).filter(Boolean)
    Object.assign(decision, { answer: quotes.join('\n\n'), reason: REMOVED })
  }
  // A clarifying question takes its words from any of the passages that were considered, and so does its reply.
  if (decision.clarification) {
    Object.assign(decision, {
      clarification: { question: '', options: [] },
      missingFields: [],
      reason: REMOVED,
    })
  }
  // A model may have put anything that it was shown into its own words.
  delete erased.trace?.transcript
  return { ...erased, decision: { ...withoutModelText(decision), resolvedQuery: null } }
}

function commonStart(paths: readonly string[]): string {
  let [start = ''] = paths
  for (const path of paths) while (!path.startsWith(start)) start = start.slice(0, -1)
  return start.replace(/[\uD800-\uDBFF]$/, '')
}

/** Takes the text of these files and folders out of the cache and of stored decisions, which themselves stay. */
export async function eraseQuotes(context: Context, paths: readonly string[]): Promise<void> {
  const { store, foreground } = context
  const scopes = new Scopes(paths.filter((path) => !isAddress(path)))
  const addresses = new Set(paths.filter(isAddress))
  // What lies within such a folder may be in the library still, as a source of its own or as a new file.
  const isErased = (path: string) =>
    (addresses.has(path) || scopes.covers(path)) && !store.documents.find(path)?.embedder
  // A question that is under way may be about to store a quote.
  await foreground.giveWay()
  store.transaction(() => {
    store.notes.set('scrub-due', randomUUID())
    store.cachedAnswers.clear()
  })
  store.decisions.rewriteHeld((decision) => withoutQuotes({ decision }, isErased).decision)
  await inSteps(
    context,
    store.purge.rewriteDecisions(commonStart(paths), (record) => withoutQuotes(record, isErased)),
  )
  await eraseFromLab(context, isErased)
  // Another process may have scrubbed while the decisions were still being rewritten.
  store.notes.set('scrub-due', randomUUID())
}

/** Points stored decisions at the new paths of files that were moved. */
export function redirectQuotes(context: Context, moves: ReadonlyMap<string, string>): Promise<void> {
  const redirect = (mention: Mention) => ({ ...mention, path: moves.get(mention.path) ?? mention.path })
  context.store.decisions.rewriteHeld((decision) => mapMentions(decision, redirect))
  return inSteps(
    context,
    context.store.purge.rewriteDecisions(commonStart([...moves.keys()]), (record) =>
      mapMentions(record, redirect),
    ),
  )
}

/** Leaves no trace of erased text in the database file or its log. What cannot be done now is done by the next pass. */
export async function scrubIfDue(context: Context): Promise<void> {
  const { store, foreground } = context
  const due = store.notes.get('scrub-due')
  if (!due) return
  try {
    await inSteps(context, store.passages.mergeKeywords())
    await foreground.giveWay()
    store.purge.rewriteFile()
    if (store.purge.emptyLog()) store.notes.clear('scrub-due', due)
  } catch (error) {
    // Removing something is how a person makes room, so it must not fail for want of it.
    if (!isDiskFull(error)) throw error
    const message =
      'The disk is too full to rewrite the library, so traces of removed text may remain in its file. ' +
      'Free some space and index again.'
    context.emit({ type: 'warning', message })
  }
}
