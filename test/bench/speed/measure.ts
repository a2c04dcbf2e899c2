import { fork } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { totalmem } from 'node:os'
import { join } from 'node:path'
import type { Duplex } from 'node:stream'
import { sum } from '../../../src-main/engine/numbers.ts'
import { WORK } from './fixtures.ts'
import { endTurn, takeTurn } from './scheduler.ts'
import type { TASKS } from './task.ts'
import { TURNS_FD } from './turns.ts'

const SAMPLE_MS = 200

type TaskName = keyof typeof TASKS
type Task<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>
export type Measured<Name extends TaskName> = Awaited<ReturnType<Task<Name>>> & { peakBytes: number }

/** A process and those that it started. Only Linux tells; elsewhere the process alone has to do. */
function familyOf(pid: number): number[] {
  const children = readProcessFile(pid, `task/${pid}/children`).match(/\d+/g) ?? []
  return [pid, ...children.flatMap((child) => familyOf(Number(child)))]
}

function readProcessFile(pid: number, name: string): string {
  try {
    return readFileSync(`/proc/${pid}/${name}`, 'utf8')
  } catch {
    return ''
  }
}

function residentBytes(pid: number): number {
  const kilobytesOf = (member: number) =>
    Number(/VmRSS:\s*(\d+)/.exec(readProcessFile(member, 'status'))?.[1] ?? 0)
  return 1024 * sum(familyOf(pid).map(kilobytesOf))
}

/** Nothing of a task may run while it waits: no embedding process, and no thread that spins. */
function signalFamily(pid: number, signal: 'SIGSTOP' | 'SIGCONT'): void {
  if (process.platform !== 'win32') for (const member of familyOf(pid)) process.kill(member, signal)
}

/** Runs a task in a new process, so that its start and its memory are its own. Tasks under way take turns. */
export async function measure<Name extends TaskName>(
  name: Name,
  ...inputs: Parameters<Task<Name>>
): Promise<Measured<Name>> {
  await takeTurn(-1)
  console.error(name, ...inputs)
  // Orama holds its index on the JavaScript heap, and its matches on the stack. Both outgrow Node's limits.
  const execArgv =
    name === 'buildAndSearch'
      ? [`--max-old-space-size=${Math.round(totalmem() / 2 ** 21)}`, '--stack-size=4000']
      : []
  const child = fork(join(import.meta.dirname, 'task.ts'), [name, JSON.stringify(inputs)], {
    execArgv,
    stdio: ['ignore', 'inherit', 'inherit', 'ipc', 'pipe'],
    // The cache spares Demur, which runs from source here, the stripping of its types at each start.
    env: {
      ...process.env,
      ORT_DISABLE_TELEMETRY: '1',
      LANCEDB_LOG: 'error',
      NODE_COMPILE_CACHE: join(WORK, 'compiled'),
    },
  })
  const turns = child.stdio[TURNS_FD] as Duplex
  turns.on('data', async (progress: Buffer) => {
    signalFamily(child.pid!, 'SIGSTOP')
    const next = takeTurn(Number(progress.toString()))
    endTurn()
    await next
    signalFamily(child.pid!, 'SIGCONT')
    turns.write('.')
  })
  let figures: Measured<Name> | undefined
  let peakBytes = 0
  child.on('message', (message) => (figures = message as Measured<Name>))
  const sampling = setInterval(() => (peakBytes = Math.max(peakBytes, residentBytes(child.pid!))), SAMPLE_MS)
  await once(child, 'close').finally(() => clearInterval(sampling))
  endTurn()
  if (!figures) throw new Error(`The task ${name} failed.`)
  return { ...figures, peakBytes: Math.max(peakBytes, figures.peakBytes) }
}
