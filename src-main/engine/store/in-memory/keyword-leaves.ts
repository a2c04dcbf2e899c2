// Reads FTS5's index from its own tables ("FTS5 Data Structures" in its manual), which is ten times as fast as
// asking SQL for each occurrence of a word.
import type { Database } from '../database.ts'
import { damage } from '../errors.ts'
import { Varints } from './varints.ts'

const STRUCTURE_ID = 10
const COOKIE_BYTES = 4
/** A leaf's id is its segment's times this, plus its number. */
const SEGMENT_STEP = 2 ** 37
/** Terms of the main index start with this, and those of prefix indexes with other digits. */
const MAIN_INDEX = '0'
const HEADER_BYTES = 4
const COLUMN_MARK = 1

export type Segment = { id: number; firstLeaf: number; lastLeaf: number }
export type TakePosting = (key: number, count: number) => void

/** A term's postings in one segment. A key is a difference from the last, except at the offsets in `restarts`. */
type Doclist = { bytes: Uint8Array; restarts: number[] }

/** The oldest first. */
export function readSegments(db: Database): Segment[] {
  const record = new Varints(blockOf(db, STRUCTURE_ID), COOKIE_BYTES)
  const [levels] = [record.next(), record.next(), record.next()]
  const segments: Segment[] = []
  for (let level = 0; level < levels; level++) {
    const [, count] = [record.next(), record.next()]
    const found: Segment[] = []
    while (found.length < count && record.hasMore)
      found.push({ id: record.next(), firstLeaf: record.next(), lastLeaf: record.next() })
    segments.unshift(...found)
    if (!(record.at <= record.bytes.length)) throw unreadable()
  }
  // A merge that is under way may have emptied a segment, or not yet written to one.
  return segments.filter(({ firstLeaf, lastLeaf }) => firstLeaf > 0 && lastLeaf >= firstLeaf)
}

/** Gives each row that holds a token, with how often it does. Removed rows come too, until a merge drops them. */
export function readPostings(
  db: Database,
  segments: readonly Segment[],
  token: string,
  take: TakePosting,
): void {
  const term = Buffer.from(MAIN_INDEX + token)
  for (const segment of segments) {
    const doclist = doclistOf(db, segment, term)
    if (doclist) decode(doclist, take)
  }
}

/** The number of tokens in each row after a key, in the order of the keys. */
export function readRowLengths(db: Database, afterKey: number): { keys: number[]; lengths: Uint32Array } {
  const found = db.get<{ keys: string; sizes: Buffer | null }>(
    `SELECT json_group_array(id) AS keys, unhex(group_concat(hex(sz), '')) AS sizes
     FROM passage_keywords_docsize WHERE id > ?`,
    afterKey,
  )!
  const keys = JSON.parse(found.keys) as number[]
  const sizes = new Varints(found.sizes ?? Buffer.of())
  // A row has one size for each column.
  const columns = sizes.bytes.reduce((ends, byte) => ends + Number(byte < 128), 0) / keys.length
  const lengths = new Uint32Array(keys.length)
  for (let i = 0; sizes.hasMore; i++) lengths[Math.floor(i / columns)]! += sizes.next()
  return { keys, lengths }
}

function doclistOf(db: Database, { id, firstLeaf, lastLeaf }: Segment, term: Buffer): Doclist | null {
  const listed = db.get<{ leaf: number }>(
    'SELECT pgno >> 1 AS leaf FROM passage_keywords_idx WHERE segid = ? AND term <= ? ORDER BY term DESC LIMIT 1',
    id,
    term,
  )
  let number = Math.max(firstLeaf, listed?.leaf ?? 0)
  let leaf = leafOf(db, id, number)
  let terms = footerOf(leaf)
  const found = seek(leaf, terms, term)
  if (!found) return null

  const [parts, restarts] = [[leaf.subarray(found.start, found.end)], [] as number[]]
  let length = parts[0]!.length
  for (let endsLeaf = found.end === textEnd(leaf); endsLeaf && number < lastLeaf;) {
    leaf = leafOf(db, id, ++number)
    terms = footerOf(leaf)
    endsLeaf = !terms.hasMore
    const firstKeyAt = leaf.readUInt16BE(0)
    if (firstKeyAt > 0) restarts.push(length + firstKeyAt - HEADER_BYTES)
    parts.push(leaf.subarray(HEADER_BYTES, endsLeaf ? textEnd(leaf) : terms.next()))
    length += parts.at(-1)!.length
  }
  return { bytes: parts.length === 1 ? parts[0]! : Buffer.concat(parts), restarts }
}

const textEnd = (leaf: Buffer): number => leaf.readUInt16BE(2)
/** Where each of the leaf's terms starts, as a difference from the last. */
const footerOf = (leaf: Buffer): Varints => new Varints(leaf, textEnd(leaf))

/** The terms are in order, and each but the first leaves out the start that it shares with the one before. */
function seek(leaf: Buffer, terms: Varints, term: Buffer): { start: number; end: number } | null {
  const entry = new Varints(leaf)
  for (let offset = 0, matched = 0; terms.hasMore;) {
    const isFirst = offset === 0
    entry.at = offset += terms.next()
    const shared = isFirst ? 0 : entry.next()
    if (shared < matched) return null
    if (shared > matched) continue
    const end = entry.next() + entry.at
    let { at } = entry
    for (; at < end && matched < term.length && leaf[at] === term[matched]; at++) matched++
    if (matched === term.length)
      return at < end ? null : { start: end, end: terms.hasMore ? offset + terms.next() : textEnd(leaf) }
    if (at < end && leaf[at]! > term[matched]!) return null
  }
  return null
}

function decode({ bytes, restarts }: Doclist, take: TakePosting): void {
  const entries = new Varints(bytes)
  for (let key = 0, restart = 0; entries.hasMore;) {
    if (restart < restarts.length && entries.at === restarts[restart]) {
      key = 0
      restart++
    }
    key += entries.next()
    // The lowest bit marks the row as removed.
    const end = (entries.next() >> 1) + entries.at
    if (!(end <= bytes.length)) throw unreadable()
    if (end > entries.at) take(key, countPlaces(bytes, entries.at, end))
    entries.at = end
  }
}

/** A list of places names each column but the first, in two bytes, before the places in it. */
function countPlaces(bytes: Uint8Array, at: number, end: number): number {
  // Most lists are a column and one place, of one or two bytes, or two places of one.
  if (end - at <= 4 && bytes[at] === COLUMN_MARK) return 1 + ((end - at - 3) & ~(bytes[at + 2]! >> 7) & 1)
  let count = 0
  for (; at < end; count++) {
    if (bytes[at] === COLUMN_MARK) at += 2
    while (bytes[at++]! > 127);
  }
  return count
}

function leafOf(db: Database, segment: number, number: number): Buffer {
  const leaf = blockOf(db, segment * SEGMENT_STEP + number)
  if (textEnd(leaf) > leaf.length) throw unreadable()
  return leaf
}

function blockOf(db: Database, id: number): Buffer {
  const block = db.get<{ block: unknown }>('SELECT block FROM passage_keywords_data WHERE id = ?', id)?.block
  if (!Buffer.isBuffer(block) || block.length < HEADER_BYTES) throw unreadable()
  return block
}

const unreadable = (): Error => damage('The keyword index cannot be read.')
