// A machine's speed can halve from one minute to the next. So tasks that are compared take short turns, and each
// meets the same conditions. This is a task's side of that; scheduler.ts is the other.
import { readSync, writeSync } from 'node:fs'
import { timed as timedBy } from '../timing.ts'

export const TURNS_FD = 4
const TURN_MS = 250

let [waitedMs, turnStart] = [0, 0]

/** Milliseconds since the process began, less those spent waiting. */
export const ownTime = () => performance.now() - waitedMs

export const timed = <Result>(work: () => Promise<Result>) => timedBy(work, ownTime)

/** Once its turn is up, blocks the process until no other task is further behind. `progress` only has to grow. */
export function giveWay(progress: number): void {
  const now = performance.now()
  if (now - turnStart < TURN_MS) return
  writeSync(TURNS_FD, String(progress))
  if (readSync(TURNS_FD, Buffer.alloc(1)) === 0) process.exit(1)
  turnStart = performance.now()
  waitedMs += turnStart - now
}
