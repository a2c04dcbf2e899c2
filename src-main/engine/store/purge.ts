import type { Database } from './database.ts'
import type { DecisionRecord } from './decisions.ts'

const DECISIONS_PER_STEP = 500
/** How long to wait for another process to finish reading the log. */
const CHECKPOINT_WAIT_MS = 3000

/** What it takes to be rid of text for good. */
export class PurgeStore {
  readonly #db: Database

  constructor(db: Database) {
    this.#db = db
  }

  /** Passes each decision that mentions a path with this start through `rewrite`, a few at each step. */
  *rewriteDecisions(pathStart: string, rewrite: (record: DecisionRecord) => DecisionRecord): Generator<void> {
    const needle = JSON.stringify(pathStart).slice(0, -1)
    const { last } = this.#db.get<{ last: number | null }>('SELECT max(key) AS last FROM decisions')!
    for (let from = 0; from <= (last ?? -1); from += DECISIONS_PER_STEP) {
      const rows = this.#db.all<{ key: number; decision: string; trace: string }>(
        `SELECT decision_key AS key, decision_json AS decision, trace_json AS trace FROM decision_details
           WHERE decision_key >= :from AND decision_key < :to
             AND (instr(decision_json, :needle) OR instr(trace_json, :needle))`,
        { from, to: from + DECISIONS_PER_STEP, needle },
      )
      for (const row of rows) {
        const record = rewrite({ decision: JSON.parse(row.decision), trace: JSON.parse(row.trace) })
        const [decision, trace] = [JSON.stringify(record.decision), JSON.stringify(record.trace)]
        if (decision === row.decision && trace === row.trace) continue
        this.#db.run(
          'UPDATE decision_details SET decision_json = ?, trace_json = ? WHERE decision_key = ?',
          decision,
          trace,
          row.key,
        )
      }
      yield
    }
  }

  /** Deleted rows are overwritten as they go, but moving a row between pages can leave a copy behind. */
  rewriteFile(): void {
    this.#db.connection.exec('VACUUM')
  }

  /** Old versions of pages stay in the log until it is emptied. False if another process is still reading it. */
  emptyLog(): boolean {
    const { connection } = this.#db
    const usualWait = connection.pragma('busy_timeout', { simple: true }) as number
    connection.pragma(`busy_timeout = ${CHECKPOINT_WAIT_MS}`)
    try {
      return connection.pragma('wal_checkpoint(TRUNCATE)', { simple: true }) === 0
    } finally {
      connection.pragma(`busy_timeout = ${usualWait}`)
    }
  }
}
