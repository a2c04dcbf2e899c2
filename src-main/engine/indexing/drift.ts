import { isAddress } from '../../../src-shared/library.ts'
import type { Drift, Passage } from '../../../src-shared/passage.ts'
import type { Context } from '../context.ts'
import type { DocumentRow } from '../store/documents.ts'
import type { Store } from '../store/store.ts'
import { hasStamp, statFile, type FileVersion } from './file-version.ts'
import { glanceAt } from './glance.ts'
import { currentRecipe, packedRecipe } from './recipe.ts'

export type Freshness =
  | { kind: 'missing' }
  | { kind: 'same'; document: DocumentRow }
  /** Its size or times differ, which its content may not. */
  | { kind: 'touched'; document: DocumentRow; version: FileVersion }

type Placed = Pick<Passage, 'path' | 'text' | 'start' | 'end'>

/** Costs one look-up and one `stat`. A web page counts as the copy that was fetched. */
export function freshnessOf(context: Context, path: string): Promise<Freshness> {
  return freshnessUnder(context, currentRecipe(context), path)
}

/** In the order of the paths. The settings are read once for all of them. */
export function freshnessOfAll(context: Context, paths: Iterable<string>): Promise<Freshness[]> {
  const recipe = currentRecipe(context)
  return Promise.all(Array.from(paths, (path) => freshnessUnder(context, recipe, path)))
}

async function freshnessUnder(context: Context, recipe: string, path: string): Promise<Freshness> {
  const version = isAddress(path) ? null : await statFile(path).catch(() => null)
  const document = context.store.documents.find(path)
  if (!document) return { kind: 'missing' }
  if (isAddress(path)) return { kind: 'same', document }
  if (!version) return { kind: 'missing' }
  const isSame = hasStamp(version, document.stamp) && isOfCurrentReader(document, recipe)
  return isSame ? { kind: 'same', document } : { kind: 'touched', document, version }
}

/** Whether a file, read now, has this text at this place. What cannot be found out quickly counts as drifted. */
export async function checkDrift(context: Context, passage: Placed): Promise<Drift> {
  return driftOf(context, passage, await freshnessOf(context, passage.path))
}

/** The same for passages that the index held at `revision`, with one look at each file. */
export async function checkRetrieved(
  context: Context,
  passages: readonly Placed[],
  revision: number,
): Promise<Drift[]> {
  const paths = [...new Set(passages.map(({ path }) => path))]
  const states = await freshnessOfAll(context, paths)
  const stillHeld = context.store.revision() === revision
  return Promise.all(
    passages.map(async (passage) => {
      const freshness = states[paths.indexOf(passage.path)]!
      return stillHeld && freshness.kind === 'same' ? 'verified' : driftOf(context, passage, freshness)
    }),
  )
}

async function driftOf(
  context: Context,
  { path, text, start, end }: Placed,
  freshness: Freshness,
): Promise<Drift> {
  if (freshness.kind === 'missing') return 'missing'
  const { document } = freshness
  if (freshness.kind === 'touched') {
    const glance = glanceAt(context, path, freshness.version)
    const hash = await glance.hash()
    if (hash === null) return 'missing'
    const isSame = hash === document.fileHash && isOfCurrentReader(document, currentRecipe(context))
    if (!isSame) return (await glance.text())?.slice(start, end) === text ? 'verified' : 'drifted'
  }
  return indexedText(context.store, document, start, end) === text ? 'verified' : 'drifted'
}

function isOfCurrentReader({ recipe }: DocumentRow, current: string): boolean {
  return recipe === current || recipe === packedRecipe()
}

/** From the passage that holds the range, if one does: that spares unpacking the whole document. */
function indexedText(store: Store, { id }: DocumentRow, start: number, end: number): string | undefined {
  const passage = store.passages.at(id, start)
  if (passage && end <= passage.end) return passage.text.slice(start - passage.start, end - passage.start)
  return store.documents.extraction(id)?.text.slice(start, end)
}
