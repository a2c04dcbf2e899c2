import type { Range } from '../../../src-shared/passage.ts'
import type { Quote } from '../decision/inquiry.ts'
import type { Judge, Reading } from '../inference/judge.ts'
import { maxBy, sum } from '../numbers.ts'
import type { Candidate } from '../retrieval/retrieve.ts'
import { chooseQuote, overlaps, weighSentences, type WeightedSentence } from './quote.ts'

/** A candidate with what the judges made of it. */
export type ReadCandidate = {
  candidate: Candidate
  /** One for each judge that read it, the strongest last; none when the heuristic decides. */
  readings: Reading[]
  sentences: WeightedSentence[]
  quote: Omit<Quote, 'score'>
}

/** The judges' mean logit that the passage answers. */
export function meanLogit({ readings }: ReadCandidate): number {
  return sum(readings.map((reading) => reading.answerableLogit)) / readings.length
}

/** The probability, by one judge, that the answer lies in a range. */
export function answerMass(reading: Reading, range: Range): number {
  let mass = 0
  for (const token of reading.tokens) {
    if (token.start >= range.end) break
    if (overlaps(token, range)) mass += (token.starts + token.ends) / 2
  }
  return mass
}

/** Below this logit of the strongest judge, no other opinion would get a passage quoted. */
const REJECTED_LOGIT = -3

export async function readCandidate(
  judges: readonly Judge[],
  query: string,
  candidate: Candidate,
  earlyExit = false,
): Promise<ReadCandidate> {
  const { passage } = candidate
  const heading = [passage.heading, passage.leadIn].filter(Boolean).join(' > ') || null
  const readings: Reading[] = []
  for (const judge of judges.toReversed()) {
    const reading = await judge.read(query, passage.text, heading)
    readings.unshift(reading)
    if (earlyExit && reading.answerableLogit < REJECTED_LOGIT) break
  }

  const mass = (range: Range) => sum(readings.map((reading) => answerMass(reading, range)))
  const sentences = weighSentences(passage.text, mass)
  const best = maxBy(
    readings.flatMap(({ span }) => span ?? []),
    (span) =>
      span.confidence +
      sum(sentences.filter((sentence) => overlaps(sentence, span)).map(({ weight }) => weight)),
  )
  const range = chooseQuote(passage.text, sentences, best ?? null)
  const span =
    best && overlaps(best, range)
      ? { start: Math.max(best.start, range.start), end: Math.min(best.end, range.end) }
      : null
  return { candidate, readings, sentences, quote: { passage, range, span } }
}
