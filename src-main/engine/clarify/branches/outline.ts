import { LRUCache } from 'lru-cache'
import { parse, type Parsed } from '../parse/parse.ts'
import { BRANCH_MODELS } from '../weights.ts'
import { contrastOf, labelPairs, type Contrast } from './forks.ts'
import { labelsIn, type Label } from './labels.ts'

/** What can be said of a passage's cases whatever the question is. */
export type Outline = { parsed: Parsed; labels: Label[]; contrasts: Contrast[] }

const MAX_KEPT_CHARS = 250_000

/** Questions come back to the same passages, and an outline is half of the work outside the models. */
const recent = new LRUCache<string, Outline>({
  maxSize: MAX_KEPT_CHARS,
  sizeCalculation: (_, key) => key.length,
})

/** Labels tell their passages apart by `parsed`, so passages of one text that are compared each need their own `copy`. */
export function outlineOf(text: string, language: string, copy: number): Outline {
  const key = `${copy} ${language} ${text}`
  const known = recent.get(key)
  if (known) return known
  const parsed = parse(text, language)
  const labels = labelsIn(parsed, BRANCH_MODELS.label)
  const contrasts = labelPairs(labels).map(([a, b]) => contrastOf(a, b, BRANCH_MODELS.contrast))
  const outline = { parsed, labels, contrasts }
  recent.set(key, outline)
  return outline
}
