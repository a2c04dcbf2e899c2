import type { Range } from '../../../../src-shared/passage.ts'
import { probability, type LinearModel, type Signals } from '../../evidence/linear-model.ts'
import { overlaps } from '../../evidence/quote.ts'
import { maxBy, sum } from '../../numbers.ts'
import { isMark, shared, stemSet, type Token } from '../parse/parse.ts'
import { JOINED_AND } from '../parse/roles.ts'
import { columnOf, markerOf, shapeOf, type Label } from './labels.ts'
import { compareValues, outcomeOf } from './outcomes.ts'

/** One case of a rule: the words that name it, and the clause that says what holds for it. */
export type Branch = { label: Label; clause: Range }

/** Two labels, in the order of the text, with the probability that they are cases of one rule. */
export type Contrast = { first: Label; second: Label; probability: number }

/** A further label joins a fork when it contrasts with the others this well, relative to the first two. */
const JOINING_SHARE = 0.3

export function canContrast(a: Label, b: Label): boolean {
  const wording = (tokens: Token[]) => tokens.map((token) => token.stems.join() || token.word).join()
  // "With a receipt" and "without a receipt" differ; "leave" and "of leave" do not.
  const [ours, theirs] = [a, b].map(({ tokens }, i, both) =>
    both[1 - i]!.tokens[0]!.role === 'preposition'
      ? tokens
      : tokens.slice(tokens.findIndex(({ role }) => role !== 'preposition' && role !== 'article')),
  )
  return (a.parsed !== b.parsed || !overlaps(a, b)) && wording(ours!) !== wording(theirs!)
}

export function labelPairs(labels: readonly Label[]): [Label, Label][] {
  return labels.flatMap((first, i) =>
    labels
      .slice(i + 1)
      .flatMap((second): [Label, Label][] => (canContrast(first, second) ? [[first, second]] : [])),
  )
}

export function contrastOf(first: Label, second: Label, model: LinearModel): Contrast {
  return { first, second, probability: probability(model, contrastSignals(first, second)) }
}

/** The seed's two labels and every other that belongs with them, each with its clause. */
export function growFork(seed: Contrast, contrasts: readonly Contrast[]): Branch[] {
  const members = [seed.first, seed.second]
  const between = (a: Label, b: Label) =>
    contrasts.find(({ first, second }) => (first === a && second === b) || (first === b && second === a))
  const fit = (label: Label) => {
    const links = members.map((member) => between(member, label)?.probability ?? -Infinity)
    return sum(links) / links.length
  }
  const column = members.every(columnOf) ? columnOf(seed.first) : null
  const labels = [...new Set(contrasts.flatMap(({ first, second }) => [first, second]))].filter(
    (label) => !column || columnOf(label) === column,
  )
  for (;;) {
    const next = maxBy(labels, fit)!
    if (fit(next) < JOINING_SHARE * seed.probability) break
    members.push(next)
  }
  return branchesOf(members.toSorted((a, b) => a.start - b.start))
}

/** Gives each label its sentence, or its share of a sentence that holds several. */
export function branchesOf(labels: readonly Label[]): Branch[] {
  return labels.map((label, i) => {
    const [previous, next] = [labels[i - 1], labels[i + 1]]
    const start =
      previous?.sentence === label.sentence ? cutBetween(previous, label).start : label.sentence.start
    const end = next?.sentence === label.sentence ? cutBetween(label, next).end : label.sentence.end
    return { label, clause: { start, end } }
  })
}

const CUT_STRENGTH: Record<string, number> = { semicolon: 4, contrast: 3, and: 2, comma: 1 }

/** Where the first label's clause ends and the second's starts, and the kind of word that parts them. */
function cutBetween(first: Label, second: Label): Range & { kind: string } {
  const { tokens } = first.sentence
  const between = tokens.filter((token) => token.start >= first.end && token.start <= second.start)
  const kindOf = (token: Token) =>
    token.role !== 'contrast' && JOINED_AND.test(token.word) ? 'and' : token.role
  const strength = (token: Token) =>
    (CUT_STRENGTH[kindOf(token)] ?? 0) + (tokens[tokens.indexOf(token) - 1]?.role === 'comma' ? 0.9 : 0)
  const cut = maxBy(between.toReversed(), strength)!
  const isJoint = (token: Token) => isMark(token) || token.role === 'and' || token.role === 'contrast'
  return {
    end: tokens.findLast((token) => token.end <= cut.start && !isJoint(token))?.end ?? first.end,
    start: Math.min(
      second.start,
      between.find((token) => token.start >= cut.start && !isJoint(token))?.start ?? Infinity,
    ),
    kind: kindOf(cut) in CUT_STRENGTH ? kindOf(cut) : 'nothing',
  }
}

/** How parallel two labels and their clauses are. They may come from different passages. */
export function contrastSignals(first: Label, second: Label): Signals {
  const branches = branchesOf([first, second])
  const outcomes = branches.map(({ label, clause }) => outcomeOf(label.parsed, clause, label))
  const [ours, theirs] = [outcomes[0]!, outcomes[1]!]
  const { agree, differ } = compareValues(ours, theirs)
  const both = (test: (label: Label) => unknown) => Number(Boolean(test(first) && test(second)))
  const same = (trait: (label: Label) => unknown) =>
    Number(Boolean(trait(first)) && trait(first) === trait(second))
  const either = (test: (label: Label) => unknown) => Number(Boolean(test(first)) !== Boolean(test(second)))
  const has =
    (...roles: string[]) =>
    ({ tokens }: Label) =>
      tokens.some(({ role }) => roles.includes(role))
  const clauseOf = (label: Label) => branches[label === first ? 0 : 1]!.clause
  const lead = ({ sentence, start }: Label) =>
    sentence.tokens.findLast((token) => token.end <= start && token.role !== 'article')
  const opensClause = (label: Label) =>
    (lead(label)?.end ?? 0) <= clauseOf(label).start || lead(label)?.role === 'bullet'
  const closesClause = (label: Label) => !label.after || label.after.start >= clauseOf(label).end
  const inCondition = (label: Label) =>
    label.sentence.tokens.some(
      ({ role, start }) => role === 'condition' && start >= clauseOf(label).start && start < label.start,
    )
  const distance = first.parsed === second.parsed ? second.sentence.index - first.sentence.index : 1
  const place =
    distance === 0 ? `parted by ${cutBetween(first, second).kind}` : `${Math.min(distance, 3)} apart`
  const [ourStems, theirStems] = [stemSet(ours.tokens), stemSet(theirs.tokens)]
  const sizes = [ours.tokens.length, theirs.tokens.length]

  const signals: Signals = {
    weakerLabel: Math.min(first.score, second.score),
    strongerLabel: Math.max(first.score, second.score),
    sameLead: same((label) => lead(label)?.role === 'preposition' && lead(label)?.word),
    sameLeadRole: same((label) => lead(label)?.role),
    sameWordBefore: same(({ before }) => before?.stems.join()),
    sameWordAfter: same(({ after }) => after?.stems.join()),
    sameMarkerAfter: same(({ after }) => after?.stems.length === 0 && after.word),
    samePrefix: same(
      ({ tokens }) => tokens[0]!.role === 'content' && markerOf(tokens[0]).replace(/^[וو]|content/, ''),
    ),
    sameFirstWord: same(({ tokens }) => tokens[0]!.stems.join()),
    sameLastWord: same(({ tokens }) => tokens.at(-1)!.stems.join()),
    sameShape: same(({ tokens }) => tokens.map(shapeOf).join()),
    sameLastShape: same(({ tokens }) => shapeOf(tokens.at(-1))),
    sameColumn: same(columnOf),
    lengthGap: Math.abs(first.tokens.length - second.tokens.length),
    sharedWords: shared(stemSet(first.tokens), stemSet(second.tokens)),
    bothOpen: both(opensClause),
    oneOpens: either(opensClause),
    bothClose: both(closesClause),
    oneCloses: either(closesClause),
    bothConditions: both(inCondition),
    oneCondition: either(inCondition),
    bothNumbers: both(has('number')),
    oneNumber: either(has('number')),
    oppositeBounds: either(has('below')) * either(has('above')),
    bothBounds: both(has('below', 'above')),
    oneIsTheRest: either(has('other', 'negation')),
    bothCapitals: both(({ parsed, start, before }) => before && /\p{Lu}/u.test(parsed.text[start]!)),
    bothPeople: both(({ tokens }) => tokens.some((token) => token.tagged?.isPerson)),
    labelInOtherClause: Math.max(
      shared(stemSet(first.tokens), theirStems),
      shared(stemSet(second.tokens), ourStems),
    ),
    valuesDiffer: Number(differ),
    valuesAgree: Number(agree),
    bothValues: Number(ours.values.size > 0 && theirs.values.size > 0),
    oneValue: Number(ours.values.size > 0 !== theirs.values.size > 0),
    polarityDiffers: Number(ours.negative !== theirs.negative),
    clausesAlike: shared(ourStems, theirStems),
    emptyClause: Number(Math.min(...sizes) < 2),
    clauseLength: Math.log(1 + Math.max(...sizes)),
  }
  // A computed name in the literal would make every one of these objects slow to build.
  signals[place] = 1
  return signals
}
