import type { Range } from '../../../../src-shared/passage.ts'
import { overlaps } from '../../evidence/quote.ts'
import { sizeOf, type Quantity } from '../../text/quantities.ts'
import { contains, tokensIn, type Parsed, type Token } from '../parse/parse.ts'

/** What a stretch of text lays down, as far as that can be compared without understanding it. */
export type Outcome = {
  tokens: Token[]
  /** Its numbers, times and dates, by what they measure. */
  values: Map<string, Set<number>>
  negative: boolean
}

/** `except` is left out: the words that say when the rule applies. */
export function outcomeOf(parsed: Parsed, range: Range, except?: Range): Outcome {
  const counts = (part: Range) => !except || !overlaps(part, except)
  const tokens = tokensIn(parsed, range).filter(counts)
  const values = new Map<string, Set<number>>()
  const add = (unit: string, value: number) => values.set(unit, (values.get(unit) ?? new Set()).add(value))
  for (const quantity of parsed.quantities) {
    if (contains(range, quantity) && counts(quantity)) add(...measureOf(quantity))
  }
  return { tokens, values, negative: tokens.some(({ role }) => role === 'negation') }
}

/** Whether the two give the same kind of value, and which way that comes out. */
export function compareValues(a: Outcome, b: Outcome): { agree: boolean; differ: boolean } {
  const pairs = [...a.values].flatMap(([unit, ours]) => {
    const theirs = b.values.get(unit)
    return theirs ? [[[...ours], [...theirs]] as const] : []
  })
  const within = (some: readonly number[], all: readonly number[]) =>
    some.every((value) => all.includes(value))
  const differ = pairs.some(([ours, theirs]) => !within(ours, theirs) && !within(theirs, ours))
  return { agree: pairs.length > 0 && !differ, differ }
}

/** Two weeks and 14 days come out the same. */
function measureOf(quantity: Quantity): [measure: string, size: number] {
  const size = sizeOf(quantity)
  return size === null ? [quantity.unit ?? quantity.dimension, quantity.value] : [quantity.dimension, size]
}
