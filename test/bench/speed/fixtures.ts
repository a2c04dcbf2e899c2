// Where the benchmark keeps its passages and indexes, and how it reads them.
import { createReadStream, readFileSync } from 'node:fs'
import { open } from 'node:fs/promises'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { readJsonLines } from '../../../scripts/fitting/collections.ts'
import { withContext } from '../../../src-main/engine/indexing/chunker.ts'

export const DIMENSIONS = 384
export const TOP_K = 10
/** Up to this size every passage is real, and embedding is part of indexing. Beyond, the vectors are given. */
export const MAX_REAL_PASSAGES = 10_000
export const WORK = join(import.meta.dirname, '..', '..', '..', 'runs', 'speed')
const BATCH = 5000

export type Passage = { heading: string | null; leadIn: string | null; text: string }
export type Batch = { passages: Passage[]; texts: string[]; vectors: Float32Array[] }
export type Queries = { search: string[]; ask: string[]; mixed: string[] }

export const QUERIES_FILE = join(WORK, 'queries.json')
export const QUERY_VECTORS_FILE = join(WORK, 'queries.f32')

export function pathsOf(size: number) {
  const folder = join(WORK, String(size))
  return {
    folder,
    files: join(folder, 'files'),
    passages: join(folder, 'passages.jsonl'),
    vectors: join(folder, 'vectors.f32'),
    index: (system: string) => join(folder, system),
  }
}

export const readQueries = () => JSON.parse(readFileSync(QUERIES_FILE, 'utf8')) as Queries

export function rowsOf({ buffer, byteOffset, byteLength }: Uint8Array): Float32Array[] {
  const rowBytes = 4 * DIMENSIONS
  return Array.from(
    { length: byteLength / rowBytes },
    (_, i) => new Float32Array(buffer, byteOffset + i * rowBytes, DIMENSIONS),
  )
}

export const readVectors = (file: string) => rowsOf(new Uint8Array(readFileSync(file)))

export function bytesOf(vectors: Float32Array[]): Buffer {
  return Buffer.concat(
    vectors.map(({ buffer, byteOffset, byteLength }) => new Uint8Array(buffer, byteOffset, byteLength)),
  )
}

/** Of a size at which all passages are real. */
export const readTexts = (size: number) => readJsonLines<Passage>(pathsOf(size).passages).map(withContext)

/** `texts` are what is embedded. */
export async function* batchesOf(size: number): AsyncGenerator<Batch> {
  const paths = pathsOf(size)
  await using given = await open(paths.vectors)
  let rows: Passage[] = []
  let read = 0
  for await (const line of createInterface({ input: createReadStream(paths.passages) })) {
    rows.push(JSON.parse(line))
    if (++read % BATCH !== 0 && read !== size) continue
    const bytes = new Uint8Array(4 * DIMENSIONS * rows.length)
    await given.read(bytes)
    yield { passages: rows, texts: rows.map(withContext), vectors: rowsOf(bytes) }
    rows = []
  }
}

/** What the benchmark asks of Demur and of each peer. */
export type System = {
  /** Builds the index and writes it to the disk. */
  index(size: number, directory: string): Promise<void>
  open(directory: string): Promise<{
    /** From the question's text to the best passages, by keywords and meaning. Returns how many. */
    search(query: string): Promise<number>
    /** The part of a search that is the embedder's. */
    embed(query: string): Promise<unknown>
    /** The embedded texts of the nearest passages. */
    nearest(vector: Float32Array): Promise<string[]>
  }>
}
