import { isSemitic } from './semitic.ts'
import { tokensOf, type Token } from './tokens.ts'

const MAX_PHRASE_TOKENS = 4
/** The conjunctions, prepositions and articles that Hebrew and Arabic join to a word. */
const JOINED = /^(?:ו?(?:כ?ש)?[בכלמ]?ה?|[وف]?(?:[بك]?ال|لل|[بلك])?)$/
const CONJUNCTION = /^(?:ו?(?:כ?ש)?|[وف])$/

export type PhraseMatch<Meaning> = { meaning: Meaning; length: number }

/** Finds listed words and phrases among tokens. */
export class Phrases<Meaning> {
  readonly #whole = new Map<string, Meaning>()
  /** Of the whole phrases. Most words start none. */
  readonly #firstWords = new Set<string>()
  readonly #beginnings = new Map<string, Meaning>()

  /** Each list is separated by commas. `allow*` stands for any word that begins so. */
  constructor(entries: Iterable<readonly [Meaning, string]>) {
    for (const [meaning, list] of entries) {
      for (const phrase of list.split(',')) {
        const key = tokensOf(phrase)
          .map((token) => token.text)
          .join(' ')
        this.#firstWords.add(key.split(' ')[0]!)
        if (key) (phrase.trim().endsWith('*') ? this.#beginnings : this.#whole).set(key, meaning)
      }
    }
  }

  /** The longest phrase that begins at a token. */
  at(tokens: readonly Token[], index: number): PhraseMatch<Meaning> | null {
    const first = tokens[index]?.text
    if (first === undefined) return null
    const forms = withoutJoinedWords(first)
    const openers = forms.filter((form) => this.#firstWords.has(form))
    const rest =
      openers.length > 0 ? tokens.slice(index + 1, index + MAX_PHRASE_TOKENS).map(({ text }) => text) : []
    for (let more = rest.length; more >= 0; more--) {
      for (const form of openers) {
        const meaning = this.#whole.get([form, ...rest.slice(0, more)].join(' '))
        if (meaning !== undefined) return { meaning, length: more + 1 }
      }
    }
    for (const form of this.#beginnings.size > 0 ? forms : []) {
      for (let letters = form.length; letters >= 3; letters--) {
        const meaning = this.#beginnings.get(form.slice(0, letters))
        if (meaning !== undefined) return { meaning, length: 1 }
      }
    }
    return null
  }
}

function withoutJoinedWords(word: string): string[] {
  if (!isSemitic(word)) return [word]
  const cuts = [0, 1, 2, 3, 4].filter((cut) => {
    const left = word.length - cut
    return cut === 0 || ((left >= 3 ? JOINED : CONJUNCTION).test(word.slice(0, cut)) && left >= 2)
  })
  return cuts.map((cut) => word.slice(cut))
}

/** Builds something for a language when it is first needed. */
export function perLanguage<Value>(build: (language: string) => Value): (language: string) => Value {
  const built = new Map<string, Value>()
  return (language) => {
    if (!built.has(language)) built.set(language, build(language))
    return built.get(language)!
  }
}
