import { sum } from '../../numbers.ts'
import { highest, type Admitted } from './highest.ts'
import type { SignMatrix } from './sign-matrix.ts'
import type { VectorMatrix } from './vector-matrix.ts'

/** How many times the rows that are wanted are scored in any case. */
const FIRST_LOOK = 4
/** The search goes on until it is sure of this many. Those behind them have little weight in the fusion. */
const SURE_ROWS = 20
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
  return highest(cosines, limit, admitted).map((row) => ({ row, cosine: cosines[row]! }))
}

/**
 * Scores the rows with the best estimates, and then any others that come within a margin of the best. Their number
 * is not fixed: among rows too alike for signs to tell apart, all are scored.
 */
export function nearestBySigns(
  matrix: VectorMatrix,
  signs: SignMatrix,
  query: Float32Array,
  limit: number,
  admitted: Admitted,
): ScoredRow[] {
  const bestOf = (rows: number[], cosines: Float64Array): ScoredRow[] =>
    highest(cosines, limit, null).map((i) => ({ row: rows[i]!, cosine: cosines[i]! }))
  const estimates = signs.estimate(query)
  const firstFloor = estimates.reachedBy(FIRST_LOOK * limit, admitted)
  const first = estimates.rowsReaching(firstFloor, admitted)
  const cosines = matrix.cosinesOf(query, first)
  const likely = bestOf(first, cosines)
  if (firstFloor === -Infinity) return likely
  if (likely.length < limit) return nearestByScan(matrix, query, limit, admitted)

  // Another embedder's vectors may not be spread as the estimate assumes, and make it run low or scatter more.
  const sure = likely.slice(0, SURE_ROWS)
  const bias = sum(sure.map(({ row, cosine }) => estimates.of(row) - cosine)) / sure.length
  const errors = first
    .map((row, i) => estimates.of(row) - cosines[i]!)
    .filter((error) => !Number.isNaN(error))
  const margin = Math.max(MARGIN.least, MARGIN.deviations * deviationOf(errors))
  const floor = sure.at(-1)!.cosine + Math.min(0, bias) - margin
  if (floor >= firstFloor) return likely
  const rows = estimates.rowsReaching(floor, admitted)
  return bestOf(rows, matrix.cosinesOf(query, rows))
}

function deviationOf(values: number[]): number {
  const mean = sum(values) / values.length
  return Math.sqrt(sum(values.map((value) => (value - mean) ** 2)) / values.length)
}
