import { createRequire } from 'node:module'
import type nlp from 'compromise/two'
import { LRUCache } from 'lru-cache'
import type { Range } from '../../../../src-shared/passage.ts'

export type PartOfSpeech = 'plural' | 'mass' | 'noun' | 'adjective' | 'participle' | 'verb' | 'adverb'
export type TaggedWord = Range & {
  part: PartOfSpeech | null
  singular: string | null
  isPerson: boolean
  isName: boolean
}

type Term = { tags: string[]; root?: string; offset: { start: number; length: number } }

/** The tagger's own names, the most specific first. */
const PARTS: [string, PartOfSpeech][] = [
  ['Plural', 'plural'],
  ['Uncountable', 'mass'],
  ['Noun', 'noun'],
  ['Adjective', 'adjective'],
  ['Gerund', 'participle'],
  ['PastTense', 'participle'],
  ['Verb', 'verb'],
  ['Adverb', 'adverb'],
]

let tagger: typeof nlp | undefined

/** Headings and the names of options come back with many questions. Longer texts are not kept. */
const recent = new LRUCache<string, readonly TaggedWord[]>({
  maxSize: 50_000,
  maxEntrySize: 200,
  sizeCalculation: (_, text) => 1 + text.length,
  memoMethod: tag,
})

export const tagEnglish = (text: string): readonly TaggedWord[] => recent.memo(text)

function tag(text: string): TaggedWord[] {
  // The package's CommonJS bundle loads several times faster than its hundreds of modules.
  tagger ??= createRequire(import.meta.url)('compromise/two') as typeof nlp
  const sentences = tagger(text).compute('root').json({ offset: true }) as { terms: Term[] }[]
  return sentences
    .flatMap(({ terms }) => terms)
    .map(({ tags, root, offset }) => ({
      start: offset.start,
      end: offset.start + offset.length,
      part: PARTS.find(([tag]) => tags.includes(tag))?.[1] ?? null,
      singular: tags.includes('Plural') ? (root ?? null) : null,
      isPerson: tags.includes('Actor'),
      isName: tags.includes('ProperNoun'),
    }))
}
