import { overlaps } from '../../evidence/quote.ts'
import { maxBy, sigmoid, sum } from '../../numbers.ts'
import { stemsOf } from '../../text/terms.ts'
import { branchesOf, growFork, type Branch, type Contrast } from '../branches/forks.ts'
import { columnOf, type Label } from '../branches/labels.ts'
import { headOf, leadOf, namedShares, nameFrom } from '../branches/naming.ts'
import { compareValues, outcomeOf } from '../branches/outcomes.ts'
import { isMark } from '../parse/parse.ts'
import type { Alternative, Doubt } from './doubt.ts'
import { leaningOf } from './leaning.ts'
import {
  isTheAnswer,
  massIn,
  ownTerms,
  questionSignals,
  quoteOf,
  standingOf,
  type StudiedPassage,
  type Study,
} from './study.ts'
import { headingsOf } from './topics.ts'

/** A fork away from the judges' answer still counts a little: they often mark its lead-in. */
const MASS_FLOOR = 0.08
const MIN_SENTENCE_WEIGHT = 0.05
/** How likely a pair two labels must be to be offered, and to be offered when there is nothing else. */
const MIN_CONTRAST = { plain: 0.03, lastResort: 0.005 }

/** Whether a passage's answer branches on a condition that the question leaves open. */
export async function branchDoubt(study: Study, passage: StudiedPassage): Promise<Doubt | null> {
  const { contrasts } = passage
  const massOver = (branches: Branch[]) =>
    Math.min(1, sum(branches.map(({ clause }) => massIn(passage, clause))))
  const weightOf = ({ first, second, probability }: Contrast) => {
    // "10 years" and "2 years" contrast too, but they are the answers, not the cases.
    const inLabels = massIn(passage, first) + massIn(passage, second)
    return probability * (MASS_FLOOR + Math.max(0, massOver(branchesOf([first, second])) - inLabels))
  }
  // Most pairs could not beat the likeliest even with all of the mass, and are not weighed.
  const likeliest = maxBy(contrasts, ({ probability }) => probability)
  const toBeat = likeliest ? weightOf(likeliest) : 0
  const seed = maxBy(
    contrasts.filter(({ probability }) => probability * (MASS_FLOOR + 1) >= toBeat),
    weightOf,
  )
  const branches = seed ? growFork(seed, contrasts) : []
  const contrast = seed?.probability ?? 0
  if (contrast < MIN_CONTRAST.plain && namesItsCase(study, passage)) return null

  const labels = branches.map(({ label }) => label)
  const { text, language } = passage.parsed
  const clauses = branches.map(({ clause }) => stemsOf(text.slice(clause.start, clause.end), language))
  const { named, leaning, closer, allNamed } = await leaningOf(study, labels, clauses)
  const masses = branches.map(({ clause }) => massIn(passage, clause))
  const mass = massOver(branches)
  const open = Math.sqrt(contrast) * mass * (1 - named)
  const [ours, theirs] = branches.map(({ label, clause }) => outcomeOf(passage.parsed, clause, label))
  const depends = sigmoid(passage.depends)
  const inCore = passage.labels.filter((label) => overlaps(label, passage.core))
  const asFork = branches.map(({ label, clause }) => ({
    name: label,
    quote: quoteOf(passage, clause, label),
  }))
  const alternatives =
    contrast >= MIN_CONTRAST.plain
      ? asFork
      : (exceptionAndRule(passage) ?? (contrast >= MIN_CONTRAST.lastResort ? asFork : []))
  // One sentence in which no case can be found has no branches, whatever the judges suspect.
  if (alternatives.length === 0 && passage.sentences.length === 1) return null

  return {
    cause: 'branches',
    signals: {
      ...questionSignals(study),
      ...standingOf(study, passage),
      depends: passage.depends,
      dependsByLast: passage.dependsByLast,
      dependsAndUnnamed: depends * (1 - named),
      dependsAndFork: depends * open,
      contrast: Math.sqrt(contrast),
      answerInBranches: mass,
      answerAcrossBranches: Math.sqrt(Math.max(0, ...masses) - leadOf(masses)),
      answerIsALabel: Math.min(1, sum(labels.map((label) => massIn(passage, label)))),
      openFork: open,
      openForkAlone: open * Math.exp(-3 * leaning),
      branchNamed: named,
      namedInFork: named * Math.sqrt(contrast),
      everyBranchNamed: allNamed,
      branchLeaning: leaning,
      nothingToOffer: Number(alternatives.length === 0),
      branchCloser: closer,
      sentenceNamed: sentenceNamed(study, passage),
      unnamedLabel: Math.max(
        0,
        ...inCore.map((label) => sigmoid(label.score) * (1 - namedShares(study.question, [label])[0]!)),
      ),
      branchValuesDiffer: ours && theirs ? open * Number(compareValues(ours, theirs).differ) : 0,
      branchPolarityDiffers: ours && theirs ? open * Number(ours.negative !== theirs.negative) : 0,
      branchesAreRows: labels[0] && columnOf(labels[0]) ? open : 0,
    },
    alternatives,
  }
}

/** How clearly the question's words pick one sentence, list item or row from those that may hold the answer. */
function sentenceNamed({ terms }: Study, { sentences, parsed }: StudiedPassage): number {
  const stems = sentences
    .filter(({ weight }) => weight >= MIN_SENTENCE_WEIGHT)
    .map(({ start, end }) => stemsOf(parsed.text.slice(start, end), parsed.language))
  return stems.length > 1 ? Math.min(1, leadOf(ownTerms(terms, stems))) : 0
}

/** A passage about digital items alone leaves nothing open for a question about a digital item. */
function namesItsCase({ question }: Study, { labels, core, parsed, quote }: StudiedPassage): boolean {
  const heading = headingsOf(quote.passage).at(-1)
  const names = [
    maxBy(
      labels.filter((label) => overlaps(label, core)),
      ({ score }) => score,
    ),
    heading === undefined ? undefined : nameFrom(heading, parsed.language),
  ]
  return names.some(
    (name) => name && headOf(name.tokens, parsed.language) && namedShares(question, [name])[0] === 1,
  )
}

/** Where only one case has a name, the other is "anything else", and the rest of the passage speaks of it. */
function exceptionAndRule(passage: StudiedPassage): Alternative[] | null {
  const conditions = passage.labels.filter((one) => isCondition(one) && !isTheAnswer(passage, one))
  const label = maxBy(conditions, (one) => sigmoid(one.score) * (MASS_FLOOR + massIn(passage, one.sentence)))
  if (!label) return null
  const others = passage.sentences.filter((sentence) => !overlaps(sentence, label))
  const rule = maxBy(others, ({ weight }) => weight) ?? label.sentence
  return [
    { name: label, quote: quoteOf(passage, label.sentence, label) },
    { name: null, quote: quoteOf(passage, rule, null) },
  ]
}

/** With no second case to compare it with, only a bound or an "if" shows that a phrase names a case at all. */
function isCondition({ tokens, sentence, start }: Label): boolean {
  const earlier = sentence.tokens.filter((token) => token.end <= start)
  return (
    (tokens.some(({ role }) => role === 'below' || role === 'above') &&
      tokens.some(({ role }) => role === 'number')) ||
    earlier.slice(earlier.findLastIndex(isMark) + 1).some(({ role }) => role === 'condition')
  )
}
