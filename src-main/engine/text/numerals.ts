import { measuresIn } from './measures/index.ts'
import type { Token } from './tokens.ts'

/** `length` counts tokens. */
export type Numeral = { value: number; length: number; ordinal: boolean }

const SCALES = new Set([100, 1e3, 1e6, 1e9])

/** The value of digits with separators. Null for what is not one number, such as 3.2.1 or 31/03/2026. */
function valueOfDigits(written: string, language: string): number | null {
  const text = written
    .replace(/[\s'’٬]/g, '')
    .replace('−', '-')
    .replace('٫', '.')
  const fraction = /^(\d)[/⁄](\d)$/.exec(text)
  if (fraction) return Number(fraction[1]) / Number(fraction[2]) || null
  // In 1,400 and 1.400 alike, only the language can tell a thousand from one and a bit.
  const decimalMark = language === 'fr' ? ',' : language === 'es' ? null : '.'
  const [, whole, mark, decimals = ''] = /^(-?[1-9]\d{0,2}(?:([.,])\d{3})+)(?:[.,](\d+))?$/.exec(text) ?? []
  const isGrouped = whole && !(mark === decimalMark && !decimals && whole.split(mark).length === 2)
  if (isGrouped && new Set(whole.match(/[.,]/g)).size === 1)
    return Number(`${whole.replace(/[.,]/g, '')}.${decimals}`)
  return /^-?\d+(?:[.,]\d+)?$/.test(text) ? Number(text.replace(',', '.')) : null
}

/** The number, in digits, words or both, that begins at a token. */
export function numeralAt(tokens: readonly Token[], index: number, language: string): Numeral | null {
  const { numbers, ordinals, and } = measuresIn(language)
  const first = tokens[index]!
  const partAt = (at: number) => {
    const cardinal = numbers.at(tokens, at)
    const part = cardinal ?? ordinals.at(tokens, at)
    return part && { value: part.meaning, length: part.length, ordinal: !cardinal }
  }
  const digits = first.kind === 'digits' ? valueOfDigits(first.text, language) : null
  const opening = digits === null ? partAt(index) : { value: digits, length: 1, ordinal: false }
  if (!opening) return null

  let { length, ordinal } = opening
  let [total, group] = opening.value >= 1e3 && digits === null ? [opening.value, 0] : [0, opening.value]
  for (;;) {
    const at = index + length
    if (digits !== null && tokens[at]?.text === 'k' && tokens[at].start === first.end)
      return { value: digits * 1e3, length: length + 1, ordinal }
    // English says "a hundred and five", but "ten and five" is two numbers.
    const afterScale = tokens[at]?.text === 'and' && group % 100 === 0
    const joiner = and.at(tokens, at)?.length ?? Number(afterScale)
    const part = partAt(at + joiner)
    if (!part) break
    if (SCALES.has(part.value) && !joiner && group > 0 && group < part.value) {
      if (part.value === 100) group *= 100
      else [total, group] = [total + group * part.value, 0]
    } else if ((digits === null || part.value === 0.5) && fits(group, part.value, language)) {
      group += part.value
    } else break
    length += joiner + part.length
    ordinal ||= part.ordinal
  }
  // Contracts write "sixty (60) days".
  const [open, repeated, close] = tokens.slice(index + length, index + length + 3).map(({ text }) => text)
  const isRepeated = open === '(' && close === ')' && valueOfDigits(repeated!, language) === total + group
  return { value: total + group, length: length + (isRepeated ? 3 : 0), ordinal }
}

/** Whether a part fills a decimal place that is still empty. */
function fits(group: number, part: number, language: string): boolean {
  const [units, tens] = [group % 10, Math.floor(group / 10) % 10]
  if (part === 0.5) return Number.isInteger(group)
  if (part < 10) return units === 0 && tens !== 1
  // Soixante-dix, quatre-vingt-onze.
  if (language === 'fr' && part < 20 && units === 0 && (tens === 6 || tens === 8)) return true
  // Hebrew and Arabic put the units first.
  if (part < 100)
    return tens === 0 && (units === 0 || ((language === 'he' || language === 'ar') && part % 10 === 0))
  return part < 1e3 && group === 0
}
