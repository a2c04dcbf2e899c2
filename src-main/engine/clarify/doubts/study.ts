import type { Range } from '../../../../src-shared/passage.ts'
import type { Inquiry, Quote } from '../../decision/inquiry.ts'
import type { Signals } from '../../evidence/linear-model.ts'
import type { Term } from '../../evidence/question-terms.ts'
import { overlaps } from '../../evidence/quote.ts'
import { answerMass, meanLogit } from '../../evidence/read.ts'
import type { Evidence, WeighedCandidate } from '../../evidence/weigh.ts'
import type { Embedder } from '../../inference/embedder.ts'
import { clamp, maxBy, sum } from '../../numbers.ts'
import type { Label } from '../branches/labels.ts'
import { outlineOf, type Outline } from '../branches/outline.ts'
import { kindsOf, type Kind } from '../kinds.ts'
import { parse, tokensIn, type Parsed } from '../parse/parse.ts'

/** A judged passage, parsed. */
export type StudiedPassage = WeighedCandidate &
  Outline & {
    /** The sentence likeliest to hold the answer. */
    core: Range
    /** The judges' mean logits. */
    answerable: number
    depends: number
    /** The same by the last judge alone, which is the strongest. */
    dependsByLast: number
  }

/** A question and its passages, as every kind of doubt needs them. */
export type Study = {
  inquiry: Inquiry
  question: Parsed
  terms: Term[]
  kinds: Record<Kind, number>
  embedder: Embedder
  /** The one that would be quoted first. */
  passages: StudiedPassage[]
}

/** A passage this many logits behind the first, by both the judges and the combiner, raises no doubt. */
const MAX_LOGITS_BEHIND = 4
const MAX_LOGIT = 8

export async function studyOf(inquiry: Inquiry, { weighed, terms }: Evidence): Promise<Study> {
  const { query, language, modelLanguage, models } = inquiry
  const [best] = weighed
  const inTheRunning = (entry: WeighedCandidate) =>
    Math.min(answerableOf(best!) - answerableOf(entry), logitOf(best!) - logitOf(entry)) < MAX_LOGITS_BEHIND
  return {
    inquiry,
    question: parse(query, language),
    terms,
    kinds: await kindsOf(models, query, language),
    embedder: await models.embedder(modelLanguage),
    passages: weighed.filter(inTheRunning).map(studyPassage),
  }
}

function studyPassage(entry: WeighedCandidate, place: number, all: WeighedCandidate[]): StudiedPassage {
  const { passage, language } = entry.candidate
  const earlierCopies = all.slice(0, place).filter(({ candidate }) => candidate.passage.text === passage.text)
  return {
    ...entry,
    ...outlineOf(passage.text, language, earlierCopies.length),
    core: maxBy(entry.sentences, ({ weight }) => weight) ?? entry.quote.range,
    answerable: answerableOf(entry),
    depends: mean(entry.readings.map((reading) => reading.dependsLogit)) ?? 0,
    dependsByLast: entry.readings.at(-1)?.dependsLogit ?? 0,
  }
}

const mean = (values: number[]) => (values.length > 0 ? sum(values) / values.length : undefined)

const logitOf = ({ probability }: WeighedCandidate) =>
  clamp(Math.log(probability / (1 - probability)), -MAX_LOGIT, MAX_LOGIT)

function answerableOf(entry: WeighedCandidate): number {
  return entry.readings.length > 0 ? meanLogit(entry) : logitOf(entry)
}

/** The probability that the passage's answer lies in a range. */
export function massIn({ readings, sentences }: StudiedPassage, range: Range): number {
  return (
    mean(readings.map((reading) => answerMass(reading, range))) ??
    sum(sentences.filter((sentence) => overlaps(sentence, range)).map(({ weight }) => weight))
  )
}

/** Whether a label holds the very value that the judges marked as the answer. */
export function isTheAnswer(passage: StudiedPassage, label: Label): boolean {
  const { span } = passage.quote
  const values = passage.parsed.quantities.filter((quantity) => span && overlaps(quantity, span))
  return values.length > 0 && values.every((quantity) => overlaps(quantity, label))
}

export function quoteOf({ quote, probability }: StudiedPassage, range: Range, span: Range | null): Quote {
  const bare = ({ start, end }: Range) => ({ start, end })
  return { passage: quote.passage, range: bare(range), span: span && bare(span), score: probability }
}

/** How far a passage trails the best of the others, or leads it, at each stage. */
export function standingOf({ passages }: Study, passage: StudiedPassage): Signals {
  const behind = (score: (entry: StudiedPassage) => number) =>
    Math.max(...passages.map(score)) - score(passage)
  return {
    answerable: clamp(passage.answerable, -4, 3),
    // A word that the passage lacks is often the asker's case, in their own terms.
    termsCovered: passage.signals.termsInPassage ?? 0,
    judgeBehind: behind((entry) => entry.answerable),
    rerankerBehind: Math.min(
      6,
      behind((entry) => entry.candidate.reranker?.score ?? 0),
    ),
    cosineBehind: behind((entry) => entry.candidate.dense?.score ?? 0),
  }
}

/** A long question that gives numbers, names or circumstances seldom leaves a condition open. */
export function questionSignals({ inquiry, question, terms, kinds }: Study): Signals {
  const tokens = tokensIn(question)
  return {
    questionLength: Math.log(1 + terms.length),
    questionHasNumber: Number(question.quantities.length > 0),
    questionHasName: Number(terms.some(({ kind }) => kind === 'name')),
    questionHasCircumstance: Number(
      question.sentences.length > 1 || tokens.some(({ role }) => role === 'condition' || role === 'comma'),
    ),
    vagueness: clamp(kinds.vague, -10, 0),
    givenContexts: Number(inquiry.scope === 'contexts'),
    multilingual: Number(inquiry.modelLanguage !== 'en'),
  }
}

/** For each text, the weight of the question's words that it alone holds. */
export function ownTerms(terms: readonly Term[], stems: readonly ReadonlySet<string>[]): number[] {
  const telling = terms.filter((term) => !stems.every((held) => held.has(term.stem)))
  return stems.map((held) => sum(telling.filter((term) => held.has(term.stem)).map((term) => term.rarity)))
}
