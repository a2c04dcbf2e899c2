import type { Range } from '../../../../src-shared/passage.ts'
import { overlaps } from '../../evidence/quote.ts'
import { quantitiesIn, type Quantity } from '../../text/quantities.ts'
import { splitSentences } from '../../text/sentences.ts'
import { isStopWord } from '../../text/stop-words.ts'
import { stem } from '../../text/terms.ts'
import { words } from '../../text/words.ts'
import { tagEnglish, type TaggedWord } from './english.ts'
import { wordClassOf, type WordClass } from './roles.ts'

type Mark = 'comma' | 'semicolon' | 'colon' | 'aside' | 'bullet'
export type Role = WordClass | Mark | 'number' | 'function' | 'content'

export type Token = Range & {
  /** Folded. */
  word: string
  role: Role
  /** Those of its content: none for a function word, two for "part-time". */
  stems: string[]
  /** English only. */
  tagged: TaggedWord | undefined
}

export type Sentence = Range & { index: number; tokens: Token[] }

/** A text cut into sentences and classed words. All offsets count from the start of the text. */
export type Parsed = { text: string; language: string; sentences: Sentence[]; quantities: Quantity[] }

const TOKEN =
  /(?<!\p{L})(?:[cdjlmns]|\p{L}*qu)['’](?=\p{L}{2})|[$€£]?\d+(?:[.,:]\d+)*(?![\p{L}\d])%?|[\p{L}\p{N}][\p{L}\p{N}\p{M}]*(?:[-'’"״/.&][\p{L}\p{N}\p{M}]+)*\+?|[€₪%$,;:()—–،؛•|]/giu
const MARKS: Record<string, Mark> = {
  ',': 'comma',
  '،': 'comma',
  ';': 'semicolon',
  '؛': 'semicolon',
  '|': 'semicolon',
  ':': 'colon',
  '(': 'aside',
  ')': 'aside',
  '—': 'aside',
  '–': 'aside',
  '•': 'bullet',
}

export function parse(text: string, language: string): Parsed {
  const tagged = language === 'en' ? tagEnglish(text) : []
  const found = quantitiesIn(text, language)
  // The month in "$20 a month" is no value of its own.
  const quantities = found.filter(
    (quantity) => quantity.force !== 'mentioned' && !found.some(({ per }) => per === quantity),
  )
  const sentences = splitSentences(text).map((range, index) => ({
    ...range,
    index,
    tokens: [...text.slice(range.start, range.end).matchAll(TOKEN)].map(({ 0: surface, index: at }) => {
      const [start, end] = [range.start + at, range.start + at + surface.length]
      const parts = words(surface)
      const role = roleOf(
        surface,
        parts,
        language,
        quantities.some((quantity) => quantity.start === start && quantity.force === 'stated'),
      )
      const meaningful = role === 'content' || role === 'number'
      return {
        start,
        end,
        word: parts.join('-') || surface,
        role,
        stems: meaningful
          ? parts.filter((part) => !isStopWord(part, language)).map((part) => stem(part, language))
          : [],
        // The last part of "full-price" or "non-members" decides what it is.
        tagged: tagged.findLast((word) => word.start >= start && word.start < end && word.end > word.start),
      }
    }),
  }))
  return { text, language, sentences, quantities }
}

function roleOf(surface: string, parts: string[], language: string, opensQuantity: boolean): Role {
  const [first] = parts
  if (first === undefined) return MARKS[surface] ?? 'number'
  if (/^\d/.test(first)) return 'number'
  if (/n['’]t$/i.test(surface)) return 'negation'
  const isCompound = parts.length > 1 && !/['’]/.test(surface)
  if (isCompound) return parts.every((part) => isStopWord(part, language)) ? 'function' : 'content'
  const wordClass = wordClassOf(first, language)
  if (wordClass) return wordClass
  if (opensQuantity) return 'number'
  return isStopWord(first, language) ? 'function' : 'content'
}

export function isMark({ word }: Token): boolean {
  return word in MARKS
}

export function contains(outer: Range, inner: Range): boolean {
  return outer.start <= inner.start && inner.end <= outer.end
}

export function tokensIn({ sentences }: Parsed, range?: Range): Token[] {
  const found: Token[] = []
  for (const sentence of sentences) {
    if (range && !overlaps(sentence, range)) continue
    for (const token of sentence.tokens) if (!range || contains(range, token)) found.push(token)
  }
  return found
}

export function stemSet(tokens: readonly Token[]): Set<string> {
  const stems = new Set<string>()
  for (const token of tokens) for (const word of token.stems) stems.add(word)
  return stems
}

/** The share of the smaller set that the other holds too. */
export function shared(a: ReadonlySet<string>, b: ReadonlySet<string>): number {
  return [...a].filter((item) => b.has(item)).length / (Math.min(a.size, b.size) || 1)
}
