import type { Signals } from '../evidence/linear-model.ts'
import type { Models } from '../inference/models.ts'
import { isStopWord } from '../text/stop-words.ts'
import { words } from '../text/words.ts'
import { logit } from './logit.ts'
import { KIND_MODELS } from './weights.ts'

/** A question with no subject, a question about the asker's own records, and a line from such a record. */
export type Kind = 'vague' | 'personal' | 'record'

/** Brings a unit vector's coordinates to the scale of the signals that are 0 or 1. */
const VECTOR_SCALE = 4
const MAX_COUNTED_WORDS = 6

/** The logit of each kind, from the text alone. */
export async function kindsOf(models: Models, text: string, language: string): Promise<Record<Kind, number>> {
  const signals = kindSignals(text, language, await (await models.embedder(language)).embed(text))
  const { vague, personal, record } = KIND_MODELS[language === 'en' ? 'english' : 'multilingual']
  return { vague: logit(vague, signals), personal: logit(personal, signals), record: logit(record, signals) }
}

/** The embedding says what a text is about; the small words say whose it is, and whether it is about anything. */
export function kindSignals(text: string, language: string, vector: Float32Array): Signals {
  const all = words(text).map((word) => (/^\d/.test(word) ? '0' : word))
  const content = all.filter((word) => !isStopWord(word, language))
  const frame = ['^', ...all.map((word) => (isStopWord(word, language) || word === '0' ? word : '_')), '$']
  const names = [
    ...all.map((word) => `word ${word}`),
    ...all.slice(1).map((word, i) => `words ${all[i]} ${word}`),
    ...frame.slice(1).map((word, i) => `frame ${frame[i]} ${word}`),
    ...frame.slice(2).map((word, i) => `frame ${frame[i]} ${frame[i + 1]} ${word}`),
    // Endings carry tense in every language here, and "my" in Hebrew and Arabic.
    ...content.map((word) => `ending ${word.slice(-2)}`),
    `content words ${Math.min(content.length, MAX_COUNTED_WORDS)}`,
  ]
  const signals: Signals = {}
  for (const name of names) signals[name] = 1
  signals.length = Math.log(1 + content.length)
  vector.forEach((value, i) => (signals[`v${i}`] = VECTOR_SCALE * value))
  return signals
}
