import { readFileSync, writeFileSync } from 'node:fs'
import { join, posix, win32 } from 'node:path'
import fc from 'fast-check'
import { zipSync } from 'fflate'
import { beforeAll, expect, test } from 'vitest'
import { DemurError } from '../../../src-shared/errors.ts'
import { asSafeName, isSafeName } from '../../../src-main/engine/packs/names.ts'
import { Pack } from '../../../src-main/engine/packs/read.ts'
import { HANDBOOK } from '../../support/handbook.ts'
import { indexContents } from '../../support/index-contents.ts'
import { indexedLibrary, testEngine } from '../../support/library.ts'
import { filesUnder } from '../../support/files-under.ts'
import { altered, entriesOf, newPath, saved } from './support.ts'

const MEGABYTE = 1024 * 1024
const reader = testEngine()
const added = newPath()
let sound: string

beforeAll(async () => {
  const author = await indexedLibrary(HANDBOOK)
  sound = (await author.call('packs-write', { path: newPath() })).path
  writeFileSync(added, readFileSync(sound))
  await reader.call('library-index', { paths: [added] })
})

/** With hashes that match, as a faulty tool would write it. */
function rewritten(part: string, from: string | RegExp, to: string, manifest = {}) {
  return altered(sound, { [part]: String(entriesOf(sound)[part]).replace(from, to) }, manifest)
}

/** Changes a field in the ZIP's list of entries, in all of them. */
function listing(offset: number, value: number) {
  const bytes = readFileSync(sound)
  for (let at = -1; (at = bytes.indexOf('PK\x01\x02', at + 1)) >= 0;) bytes.writeUInt32LE(value, at + offset)
  return saved(bytes)
}

const CASES: [string, () => string, string][] = [
  ['an empty file', () => saved(new Uint8Array()), 'not a ZIP file'],
  ['a pack that is cut short', () => saved(readFileSync(sound).subarray(0, -30)), 'cut short'],
  ['another ZIP file', () => saved(zipSync({ 'a.txt': Buffer.from('Hello') })), 'is not a Demur pack'],
  [
    "another program's manifest",
    () => altered(sound, { 'manifest.json': '{"name":"x"}' }),
    'not a Demur pack',
  ],
  ['a broken manifest', () => altered(sound, { 'manifest.json': '{"format":' }), 'is not JSON'],
  ['a newer format', () => altered(sound, {}, { version: 2, sources: [] }), 'a newer Demur'],
  ['another embedder', () => altered(sound, {}, { embedder: 'abc' }), 'another embedder (abc;'],
  ['other dimensions', () => altered(sound, {}, { dimensions: 768 }), 'another embedder (768'],
  ['a missing part', () => altered(sound, { 'vectors.bin': null }), 'vectors.bin is missing'],
  ['changed vectors', () => altered(sound, { 'vectors.bin': 'x' }), 'vectors.bin does not match its hash'],
  ['too few vectors', () => altered(sound, { 'vectors.bin': 'x' }, {}), 'does not hold'],
  [
    'a changed file',
    () => altered(sound, { 'files/people/leave.md': 'x' }),
    'leave.md does not match its hash',
  ],
  ['a missing file', () => altered(sound, { 'files/people/leave.md': null }), 'leave.md is missing'],
  [
    'a passage with other text',
    () => rewritten('passages.jsonl', 'sixteen', 'seventy'),
    'not the text of its',
  ],
  [
    'a block past the text',
    () => rewritten('documents.jsonl', /"end":\d+/, '"end":99999'),
    'misplaced block',
  ],
  ['a document named twice', () => rewritten('documents.jsonl', 'it/vpn.md', 'people/leave.md'), 'repeats'],
  [
    'a document with an unsafe name',
    () => rewritten('documents.jsonl', 'it/vpn', '../vpn'),
    'not a safe name',
  ],
  [
    'a bundled pack that points at a local file',
    () => rewritten('documents.jsonl', '"location":null', `"location":${JSON.stringify(added)}`),
    'is not a bundled document',
  ],
  [
    'local files with no absolute path',
    () =>
      rewritten('documents.jsonl', /"name":("[^"]+"),"location":null/g, '"name":$1,"location":$1', {
        sources: 'local',
      }),
    'with --root',
  ],
  ...['../x.md', 'files/../../x.md', '/x.md', 'C:x.md', '..\\x.md'].map((name): (typeof CASES)[number] => [
    `an entry named ${name}`,
    () => altered(sound, { [name]: 'x' }),
    'unsafe name',
  ]),
  ['an entry past the limit', () => listing(24, 401 * MEGABYTE), 'over 400 MB when unpacked'],
  ['a total past the limit', () => listing(24, 300 * MEGABYTE), 'over 2,000 MB when unpacked'],
  ['an entry larger than it says', () => listing(24, 10), 'cannot be unpacked'],
  ['a password', () => listing(8, 1), 'needs a password'],
]

async function stateOfLibrary() {
  const { directory } = reader.context
  const { sources } = await reader.call('library-status', {})
  const files = filesUnder(join(directory, 'packs')).map((path) => [path, readFileSync(path, 'utf8')])
  return { sources, files, index: indexContents(directory) }
}

test.each(CASES)(
  '%s is refused, as a new pack or a new version, and changes nothing',
  async (_, make, cause) => {
    const before = await stateOfLibrary()
    const path = make()
    writeFileSync(added, readFileSync(path))
    for (const named of [path, added]) {
      await expect(reader.call('library-index', { paths: [named] })).rejects.toThrow(cause)
    }
    expect(await stateOfLibrary()).toEqual(before)
  },
)

test('a pack with any one byte changed is refused, or reads as before', async () => {
  async function contentsOf(path: string) {
    const pack = await Pack.open(path)
    const documents = await pack.documents()
    const files = await Promise.all(documents.map((document) => pack.file(document)))
    return JSON.stringify([pack.manifest, documents, files])
  }
  const [original, bytes, path] = [await contentsOf(sound), readFileSync(sound), newPath()]
  const property = fc.asyncProperty(
    fc.nat(bytes.length - 1),
    fc.integer({ min: 1, max: 255 }),
    async (at, bits) => {
      writeFileSync(path, bytes.with(at, bytes[at] ^ bits))
      const result = await contentsOf(path).catch((error) => error)
      if (!(result instanceof DemurError)) expect(result).toBe(original)
    },
  )
  await fc.assert(property, { seed: 8, numRuns: 150 })
})

test("a safe name stays within its folder on every system, and any file's name can be made safe", () => {
  const text = fc.string({
    unit: fc.constantFrom('a', 'C', ':', '.', '..', '/', '\\', '\n', ' '),
    maxLength: 6,
  })
  const property = fc.property(text, (name) => {
    if (isSafeName(name)) {
      expect(posix.resolve('/in', name)).toMatch(/^\/in\/./)
      expect(win32.resolve('D:\\in', name)).toMatch(/^D:\\in\\./)
    }
    const parts = name.split('/').filter((part) => !['', '.', '..'].includes(part))
    expect(isSafeName(asSafeName([...parts, 'a.md']))).toBe(true)
  })
  fc.assert(property, { seed: 8, numRuns: 1000 })
})
