import Sqlite from 'better-sqlite3'
import { DemurError } from '../../../src-shared/errors.ts'

const DAMAGED = /^SQLITE_(CORRUPT|NOTADB)/

const EXPLANATIONS: [code: RegExp, cause: string][] = [
  [
    /^(SQLITE_FULL|ENOSPC|EDQUOT)/,
    'cannot be written: the disk is full. Nothing was lost. Free some space and try again.',
  ],
  [
    /^SQLITE_IOERR/,
    'cannot be read or written: the disk is full, failing or unplugged. Nothing was lost. Check it and try again.',
  ],
  [DAMAGED, 'is damaged. Run "demur doctor" to repair it, or "demur restore" with a backup.'],
  [/^SQLITE_(BUSY|LOCKED|PROTOCOL)/, 'is locked by another program. Try again when that has finished.'],
  [
    /^SQLITE_(READONLY|CANTOPEN|PERM)/,
    'cannot be written. Allow write access to its folder, or name another one.',
  ],
]

function codeOf(error: unknown): string {
  return String((error as { code?: unknown } | null)?.code)
}

/** Words a failure of the database or of its disk. Any other error is returned as it is. */
export function explainStoreError(error: unknown, directory: string): unknown {
  const explanation = EXPLANATIONS.find(([code]) => code.test(codeOf(error)))
  if (!explanation) return error
  return new DemurError('library-unavailable', `The library in ${directory} ${explanation[1]}`, {
    cause: error,
  })
}

/** For damage that SQLite has no way to notice. */
export function damage(message: string): Error {
  return new Sqlite.SqliteError(message, 'SQLITE_CORRUPT_VTAB')
}

export function isStoreError(error: unknown): boolean {
  return error instanceof Sqlite.SqliteError
}

export function isDamage(error: unknown): boolean {
  return DAMAGED.test(codeOf(error instanceof DemurError ? error.cause : error))
}

export function isDiskFull(error: unknown): boolean {
  return /^SQLITE_(FULL|IOERR)/.test(codeOf(error))
}
