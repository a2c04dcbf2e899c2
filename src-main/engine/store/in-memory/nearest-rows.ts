import { sum } from '../../numbers.ts'
import { allAbove, highest, type Admitted } from './highest.ts'
import type { SignMatrix } from './sign-matrix.ts'
import type { VectorMatrix } from './vector-matrix.ts'

/** How many times the rows that are wanted are scored first, to learn what the last of them must beat. */
const FIRST_LOOK = 3
/** A row whose estimate is this far behind is not worth scoring: in deviations of the error, and at least in cosine. */
const MARGIN = { deviations: 2.5, least: 0.08 }

export type ScoredRow = { row: number; cosine: number }

export function nearestByScan(
  matrix: VectorMatrix,
  query: Float32Array,
  limit: number,
  admitted: Admitted,
): ScoredRow[] {
  const cosines = matrix.cosines(query)
  return highest(cosines, -Infinity, limit, admitted).map((row) => ({ row, cosine: cosines[row]! }))
}

/**
 * Scores only the rows whose estimate comes within a margin of the best. Their number is not fixed: among rows
 * too alike for signs to tell apart, all are scored.
 */
export function nearestBySigns(
  matrix: VectorMatrix,
  signs: SignMatrix,
  query: Float32Array,
  limit: number,
  admitted: Admitted,
): ScoredRow[] {
  const bestOf = (rows: number[], cosines: Float64Array): ScoredRow[] =>
    highest(cosines, -Infinity, limit, null).map((i) => ({ row: rows[i]!, cosine: cosines[i]! }))
  const { marks, step, base } = signs.estimate(query)
  const first = highest(marks, -1, FIRST_LOOK * limit, admitted)
  const cosines = matrix.cosinesOf(query, first)
  const likely = bestOf(first, cosines)
  if (first.length < FIRST_LOOK * limit) return likely
  if (likely.length < limit) return nearestByScan(matrix, query, limit, admitted)

  // Another embedder's vectors may not be spread as the estimate assumes, and make it run low or scatter more.
  const errorOf = (row: number, cosine: number) => marks[row]! * step + base - cosine
  const bias = sum(likely.map(({ row, cosine }) => errorOf(row, cosine))) / limit
  const errors = first.map((row, i) => errorOf(row, cosines[i]!)).filter((error) => !Number.isNaN(error))
  const margin = Math.max(MARGIN.least, MARGIN.deviations * deviationOf(errors))
  const floor = (likely.at(-1)!.cosine + Math.min(0, bias) - margin - base) / step
  const rows = allAbove(marks, Math.min(floor, marks[first.at(-1)!]! - 1), admitted)
  return bestOf(rows, matrix.cosinesOf(query, rows))
}

function deviationOf(values: number[]): number {
  const mean = sum(values) / values.length
  return Math.sqrt(sum(values.map((value) => (value - mean) ** 2)) / values.length)
}
