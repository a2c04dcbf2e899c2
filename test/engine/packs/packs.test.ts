import { copyFileSync, existsSync, readFileSync, renameSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { zipSync } from 'fflate'
import { beforeAll, describe, expect, test, vi } from 'vitest'
import { Embedder } from '../../../src-main/engine/inference/embedder.ts'
import { recoverFile } from '../../../src-main/engine/maintenance/recover.ts'
import { openEngine } from '../../../src-main/engine/engine.ts'
import { demur } from '../../support/cli.ts'
import { HANDBOOK } from '../../support/handbook.ts'
import { indexedLibrary, tempFolder, testEngine, writeFiles } from '../../support/library.ts'
import { filesUnder } from '../../support/files-under.ts'
import { altered, entriesOf, newPath, publish, saved } from './support.ts'

const FILES = { ...HANDBOOK, 'it/wi fi #2.txt': '\uFEFFThe guest network is called Lighthouse.\r\n' }
const COUNT = Object.keys(FILES).length
const QUESTION = 'How many weeks of paid parental leave do new parents get?'
const NEW_VPN = '# VPN\n\nThe VPN disconnects after twelve hours.\n'

let author: Awaited<ReturnType<typeof indexedLibrary>>
let bundled: string
const pack = async (options = {}) => (await author.call('packs-write', { path: newPath(), ...options })).path
const search = async ({ call }, query: string, filters = {}) =>
  (await call('questions-search', { query, rerank: false, filters })).hits
const holding = ({ context }, text: string) =>
  filesUnder(context.directory).filter((path) => readFileSync(path).includes(text))

async function libraryWith(path: string, options = {}) {
  const engine = testEngine()
  return { ...engine, report: await engine.call('library-index', { paths: [path], ...options }) }
}

beforeAll(async () => {
  author = await indexedLibrary(FILES)
  await author.call('questions-ask', { query: 'Does Zebediah get parental leave?' })
  bundled = await pack()
})

describe('bundled sources', () => {
  test("the ZIP holds the files and the index, and no question or path of the author's", () => {
    const entries = entriesOf(bundled)
    const { passages } = author.report
    expect(JSON.parse(String(entries['manifest.json']))).toMatchObject({
      version: 1,
      documents: COUNT,
      passages,
    })
    expect(String(entries['files/it/vpn.md'])).toBe(HANDBOOK['it/vpn.md'])
    expect(entries['vectors.bin']).toHaveLength(384 * passages)
    const everything = String(Buffer.concat(Object.values(entries)))
    for (const secret of ['Zebediah', author.folder, author.context.directory]) {
      expect(everything).not.toContain(secret)
    }
  })

  test('another library answers from it with no embedding, and ranks as the first does', async () => {
    const embed = vi.spyOn(Embedder.prototype, 'embed')
    const reader = await libraryWith(bundled)
    expect(embed).not.toHaveBeenCalled()
    embed.mockRestore()
    expect(reader.report).toMatchObject({
      indexed: COUNT,
      unchanged: 0,
      embedded: 0,
      failed: [],
      skipped: [],
    })

    const ranking = async (library) =>
      (await search(library, QUESTION)).map(({ text, score }) => [text, score])
    expect(await ranking(reader)).toEqual(await ranking(author))
    const { action, citations } = await reader.call('questions-ask', { query: QUESTION })
    const [{ path, text, start, end, drift }] = citations
    expect({ action, drift, text }).toEqual({
      action: 'answer',
      drift: 'verified',
      text: expect.stringContaining('sixteen weeks'),
    })
    expect((await reader.context.readers.read(path)).text.slice(start, end)).toBe(text)
    expect(await reader.call('documents-read', { path })).toMatchObject({ drift: 'verified' })
  })

  test('it is one source that outlives its file, a rebuild and a repair of the database', async () => {
    const copy = saved(readFileSync(bundled))
    const directory = tempFolder()
    const first = openEngine({ directory })
    await first.call('library-index', { paths: [copy] })
    rmSync(copy)
    expect(await first.call('library-index', { paths: [copy] })).toMatchObject({
      unchanged: COUNT,
      failed: [],
    })
    expect(await first.call('maintenance-rebuild', {})).toMatchObject({ indexed: COUNT, failed: [] })
    await first.close()

    await recoverFile(directory)
    const { call } = testEngine(directory)
    const { checks } = await call('maintenance-doctor', {})
    expect(checks.filter(({ state }) => state === 'failed' || state === 'warning')).toEqual([])
    expect((await call('library-status', {})).sources).toMatchObject([
      { path: copy, kind: 'pack', pack: { name: 'handbook' }, files: { indexed: COUNT, pending: 0 } },
    ])
  })

  test('a folder filter that names the pack finds its documents alone', async () => {
    const reader = await libraryWith(bundled)
    await reader.call('library-index', { paths: [tempFolder({ 'own.md': NEW_VPN })] })
    const hits = await search(reader, 'VPN', { folders: [bundled] })
    expect(hits[0].text).toContain('eight hours')
    expect(hits.filter(({ path }) => path.endsWith('own.md'))).toEqual([])
  })

  test('removal takes a part or all of it, with its files and quotes, and spares the ZIP', async () => {
    const reader = await libraryWith(bundled)
    await reader.call('questions-ask', { query: QUESTION })
    const [{ path }] = await search(reader, 'canteen soup')
    expect(await reader.call('library-remove', { path })).toEqual({ removed: 1 })
    expect(await reader.call('library-index', {})).toMatchObject({ unchanged: COUNT - 1, failed: [] })
    expect(holding(reader, 'Soup is free')).toEqual([])
    expect(holding(reader, 'sixteen weeks')).not.toEqual([])

    expect(await reader.call('library-remove', { path: bundled })).toEqual({ removed: COUNT - 1 })
    expect(holding(reader, 'sixteen weeks')).toEqual([])
    expect(await reader.call('library-status', {})).toMatchObject({ passages: 0, sources: [] })
    expect(existsSync(bundled)).toBe(true)
  })

  test('a new version replaces the old one, and a moved pack is not added twice', async () => {
    const path = saved(readFileSync(bundled))
    const reader = await libraryWith(path)
    const next = await indexedLibrary({
      'it/vpn.md': NEW_VPN,
      'people/leave.md': HANDBOOK['people/leave.md'],
    })
    await next.call('packs-write', { path, overwrite: true })
    const report = await reader.call('packs-sync', {})
    expect(report).toMatchObject({ indexed: 1, unchanged: 1, removed: COUNT - 2, embedded: 0 })
    expect(holding(reader, 'Soup is free')).toEqual([])

    const moved = newPath('Other name.ZIP')
    renameSync(path, moved)
    expect(await reader.call('library-index', { paths: [moved] })).toMatchObject({ indexed: 0, unchanged: 2 })
    expect((await reader.call('library-status', {})).sources).toMatchObject([{ path: moved }])
  })

  test('it can be zipped again by another tool, in a folder and with backslashes', async () => {
    const entries = Object.entries(entriesOf(bundled)).map(([name, data]) => [
      `handbook/${name}`.replaceAll('/', '\\'),
      name === 'manifest.json' ? Buffer.from(`\uFEFF${data}`, 'utf16le') : data,
    ])
    const extras = { 'handbook/': new Uint8Array(), '__MACOSX/handbook/._manifest.json': Buffer.from('x') }
    const again = saved(zipSync({ ...extras, ...Object.fromEntries(entries) }, { level: 0 }))
    expect((await libraryWith(again)).report).toMatchObject({ indexed: COUNT, embedded: 0 })
  })

  test('its passages are kept in a library that cuts its own otherwise', async () => {
    const reader = testEngine()
    await reader.call('settings-update', { chunking: { strategy: 'fixed_size', size: 64, overlap: 0 } })
    const report = await reader.call('library-index', { paths: [bundled] })
    expect(report).toMatchObject({ indexed: COUNT, embedded: 0, passages: author.report.passages })
    await reader.call('questions-ask', { query: QUESTION })
    expect(await reader.call('library-index', {})).toMatchObject({
      unchanged: COUNT,
      passages: report.passages,
    })
  })

  test('text from another version of the readers is read again, and its vectors still serve', async () => {
    const reader = await libraryWith(altered(bundled, {}, { reader: 0 }))
    expect(reader.report).toMatchObject({ indexed: COUNT, unchanged: 0, embedded: 0 })
    expect(await reader.call('library-index', {})).toMatchObject({ unchanged: COUNT })
  })

  test('several sources, a web page and other languages travel too, also through a second pack', async () => {
    const site = await publish({
      returns: '<html><h1>Returns</h1><p>Goods can be returned within 30 days.</p>',
    })
    const french = 'Les salariés ont droit à vingt-cinq jours de congés payés par an, selon le règlement.'
    const [one, two] = [{ 'docs/a.md': french }, { 'docs/a.md': NEW_VPN }].map((files) => tempFolder(files))
    const { call } = testEngine()
    await call('library-index', { paths: [join(one, 'docs'), join(two, 'docs'), `${site.baseUrl}/returns`] })
    const { path } = await call('packs-write', { path: newPath() })
    expect(Object.keys(entriesOf(path))).toEqual(
      expect.arrayContaining(['files/docs/a.md', 'files/docs 2/a.md']),
    )

    const embed = vi.spyOn(Embedder.prototype, 'embed')
    const second = await (await libraryWith(path)).call('packs-write', { path: newPath() })
    const reader = await libraryWith(second.path)
    expect(embed).not.toHaveBeenCalled()
    embed.mockRestore()
    expect(entriesOf(second.path)['vectors-multilingual.bin']).toHaveLength(384)
    expect((await search(reader, 'returned goods'))[0]).toMatchObject({
      path: `${site.baseUrl}/returns`,
      drift: 'verified',
    })
    expect(site.requests).toBe(1)
  })
})

describe('local sources', () => {
  async function localPack() {
    const root = tempFolder()
    return {
      root,
      ...(await author.call('packs-convert', { pack: bundled, path: newPath(), sources: 'local', root })),
    }
  }

  test('the files are used where they are, and an edit shows as drift until it is indexed', async () => {
    const { root, path } = await localPack()
    writeFiles(root, { 'private.md': 'Not a part of the pack.' })
    const reader = await libraryWith(path)
    expect(reader.report).toMatchObject({ indexed: COUNT, embedded: 0, failed: [] })
    writeFiles(root, { 'it/vpn.md': NEW_VPN })
    expect((await search(reader, 'VPN'))[0]).toMatchObject({
      path: join(root, 'it/vpn.md'),
      drift: 'drifted',
    })
    expect(await reader.call('library-index', {})).toMatchObject({ indexed: 1, embedded: 1 })

    await reader.call('library-remove', { path })
    expect(filesUnder(root)).toHaveLength(COUNT + 1)
  })

  test('without its files it can be searched, and a root says where they are', async () => {
    const { root, path } = await localPack()
    const elsewhere = join(tempFolder(), 'handbook')
    renameSync(root, elsewhere)
    const reader = await libraryWith(path)
    expect(reader.report.failed).toEqual([{ path, reason: expect.stringContaining('are not there') }])
    expect((await search(reader, 'VPN'))[0].drift).toBe('missing')
    const { checks } = await reader.call('maintenance-doctor', {})
    expect(checks.at(-1)).toMatchObject({ name: 'Sources', state: 'warning' })

    const report = await reader.call('library-index', { paths: [path], root: elsewhere })
    expect(report).toMatchObject({ embedded: 0, removed: 0, passages: author.report.passages, failed: [] })
    expect((await search(reader, 'VPN'))[0]).toMatchObject({
      path: join(elsewhere, 'it/vpn.md'),
      drift: 'verified',
    })
  })

  test('a file that is not the one packed is read only if the person names its folder', async () => {
    const { root, path } = await localPack()
    writeFiles(root, { 'it/vpn.md': NEW_VPN })
    const reader = await libraryWith(path)
    expect(reader.report.failed).toMatchObject([{ path: join(root, 'it/vpn.md') }])
    expect(holding(reader, 'twelve hours')).toEqual([])
    const report = await reader.call('library-index', { paths: [path], root })
    expect(report).toMatchObject({ indexed: 1, unchanged: COUNT - 1, embedded: 1, failed: [] })
  })

  test('a folder takes its files over from the pack, and they do not come back once it is removed', async () => {
    const reader = await libraryWith(await pack({ sources: 'local' }))
    expect(await reader.call('library-index', { paths: [author.folder] })).toMatchObject({ embedded: 0 })
    await reader.call('library-remove', { path: author.folder })
    expect(await reader.call('library-index', {})).toMatchObject({ passages: 0, failed: [] })
  })
})

describe('remote sources', () => {
  test('nothing is fetched until sync, which embeds only what has changed', async () => {
    const site = await publish(FILES)
    const path = await pack({ sources: 'remote', baseUrl: site.baseUrl })
    expect(String(Buffer.concat(Object.values(entriesOf(path))))).not.toContain(author.folder)
    const reader = await libraryWith(path)
    expect(reader.report).toMatchObject({ indexed: COUNT, embedded: 0 })
    expect((await reader.call('questions-ask', { query: QUESTION })).citations).toMatchObject([
      { path: `${site.baseUrl}/people/leave.md`, drift: 'verified' },
    ])
    await reader.call('library-index', { force: true })
    await reader.call('maintenance-rebuild', {})
    await reader.call('maintenance-doctor', {})
    expect(site.requests).toBe(0)

    expect(await reader.call('packs-sync', {})).toMatchObject({ indexed: 0, unchanged: COUNT, failed: [] })
    site.files['it/vpn.md'] = NEW_VPN
    site.files['people/leave.md'] = '<html><p>Please sign in.</p>'
    delete site.files['people/expenses.md']
    expect(await reader.call('packs-sync', { paths: [path] })).toMatchObject({
      indexed: 1,
      embedded: 1,
      passages: author.report.passages,
      failed: [{ reason: expect.stringContaining('404') }, { reason: expect.stringContaining('a web page') }],
    })
    // Adding the same pack again does not undo that.
    await reader.call('library-index', { paths: [path] })
    expect((await search(reader, 'VPN'))[0].text).toContain('twelve hours')

    expect(await reader.call('library-remove', { path })).toEqual({ removed: COUNT })
    expect(holding(reader, 'sixteen weeks')).toEqual([])
  })

  test('a pack is added by its own address, which is fetched again only on request', async () => {
    const site = await publish({ 'handbook.zip': readFileSync(bundled) })
    const reader = await libraryWith(`${site.baseUrl}/handbook.zip`)
    expect(reader.report).toMatchObject({ indexed: COUNT, embedded: 0 })
    await reader.call('library-index', { force: true })
    expect(site.requests).toBe(1)
    expect(await reader.call('packs-sync', {})).toMatchObject({ unchanged: COUNT })
    expect(site.requests).toBe(2)
  })
})

describe('convert', () => {
  const convert = async (from: string, options) =>
    (await author.call('packs-convert', { pack: from, path: newPath(), ...options })).path

  test('a round through every mode gives the same files, passages and vectors', async () => {
    const { baseUrl } = await publish(FILES)
    let path = bundled
    const steps = [
      { sources: 'remote', baseUrl },
      { sources: 'local', root: tempFolder() },
      { sources: 'bundled' },
      { sources: 'local', root: author.folder },
      { sources: 'remote', baseUrl },
      { sources: 'bundled' },
    ]
    for (const step of steps) path = await convert(path, step)
    expect({ ...entriesOf(path), 'manifest.json': null }).toEqual({
      ...entriesOf(bundled),
      'manifest.json': null,
    })
  })

  test('a file that does not match its pin stops it, and nothing is left or overwritten', async () => {
    const { baseUrl } = await publish({ ...FILES, 'people/leave.md': 'Another text.' })
    const remote = await convert(bundled, { sources: 'remote', baseUrl })
    const root = tempFolder()
    const path = join(root, 'new.zip')
    await expect(convert(remote, { sources: 'local', root, path })).rejects.toThrow(
      /leave\.md .*hash differs/,
    )
    expect(filesUnder(root)).toEqual([])

    writeFiles(root, { 'people/leave.md': 'Mine.' })
    await expect(convert(bundled, { sources: 'local', root })).rejects.toThrow('hash differs')
    expect(filesUnder(root).map((file) => readFileSync(file, 'utf8'))).toEqual(['Mine.'])
  })
})

test.each([
  [{ sources: 'remote' }, '--base-url'],
  [{ baseUrl: 'https://example.com/' }, 'goes with remote'],
  [{ sources: 'remote', baseUrl: 'https://me:secret@example.com/' }, 'no password'],
  [{ sources: 'remote', baseUrl: 'file:///docs' }, 'must start with http'],
])('pack refuses %j', (options, message) => expect(pack(options)).rejects.toThrow(message))

test('pack overwrites nothing unasked, and says which documents it could not bundle', async () => {
  await expect(pack({ path: bundled })).rejects.toThrow('exists already')
  await expect(testEngine().call('packs-write', { path: newPath() })).rejects.toThrow('no documents')
  const library = await indexedLibrary({ 'a.md': NEW_VPN })
  const unplugged = tempFolder({ 'b.md': 'The canteen is closed.' })
  await library.call('library-index', { paths: [unplugged] })
  rmSync(unplugged, { recursive: true })
  const written = await library.call('packs-write', { path: newPath('plain') })
  expect(written).toMatchObject({ documents: 1, failed: [{ path: join(unplugged, 'b.md') }] })
  expect(written.path).toMatch(/plain\.zip$/)
})

test('the command line writes a pack, and exits with 1 on a damaged one', async () => {
  const path = newPath()
  const packed = await demur([
    'pack',
    path,
    '--name',
    'Staff',
    '--library',
    author.context.directory,
    '--json',
  ])
  expect(packed.lines()).toMatchObject([{ path, name: 'Staff', sources: 'bundled', documents: COUNT }])
  copyFileSync(saved(readFileSync(path).subarray(0, 500)), path)
  expect(await demur(['index', path, '--library', tempFolder()])).toMatchObject({
    status: 1,
    stderr: `demur: ${path} is damaged: it is cut short, or is not a ZIP file. Get a new copy of the pack.\n`,
  })
})
