// Demur beside LanceDB and Orama, and against its own targets. docs/speed.md has the method.
import { execSync } from 'node:child_process'
import { createReadStream, existsSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { finished } from 'node:stream/promises'
import { parseArgs } from 'node:util'
import { filesUnder } from '../../support/files-under.ts'
import { MAX_REAL_PASSAGES, pathsOf } from './fixtures.ts'
import { measure, type Measured } from './measure.ts'
import { prepareMadeUp, prepareQueries, prepareReal } from './prepare.ts'
import { printResults } from './print.ts'
import { recallOf } from './recall.ts'
import { loadResults, saveResults } from './results.ts'
import { SYSTEMS, type SystemName } from './search.ts'

const SECTIONS = ['index', 'search', 'ask', 'memory']
const FLOAT32_MODELS = ['reranker', 'judge', 'judge-second']
const PEER_BATCH = 32
const PEERS = join(import.meta.dirname, 'peers')
const USAGE = `Usage: npm run bench -- DATA [${SECTIONS.join('] [')}] [report]
  --sizes 1000,10000,200000  --systems ${Object.keys(SYSTEMS).join()}  --questions 300  --float32 FOLDER`

function refuse(reason: string): never {
  console.error(`${reason}\n${USAGE}`)
  process.exit(2)
}

function readArguments() {
  const { positionals, values } = parseArgs({
    allowPositionals: true,
    options: {
      sizes: { type: 'string', default: '1000,10000,200000' },
      systems: { type: 'string', default: Object.keys(SYSTEMS).join() },
      questions: { type: 'string', default: '300' },
      float32: { type: 'string' },
    },
  })
  const [data, ...named] = positionals
  const sizes = values.sizes.split(',').map(Number)
  const systems = values.systems.split(',') as SystemName[]
  const questions = Number(values.questions)
  const float32 = values.float32 && resolve(values.float32)
  if (!data || !existsSync(join(data, 'retrieval', 'scifact')))
    refuse('DATA must be a folder that holds retrieval/scifact.')
  for (const name of named)
    if (![...SECTIONS, 'report'].includes(name)) refuse(`There is no section "${name}".`)
  for (const name of systems) if (!Object.hasOwn(SYSTEMS, name)) refuse(`There is no system "${name}".`)
  if (!sizes.every((size) => Number.isInteger(size) && size >= 100))
    refuse('A size is a whole number from 100 up.')
  if (!(Number.isInteger(questions) && questions > 0)) refuse('--questions takes a whole number.')
  for (const name of FLOAT32_MODELS)
    if (float32 && !existsSync(join(float32, name, 'model.onnx')))
      refuse(`${float32} has no ${name}/model.onnx.`)
  return {
    data,
    sections: named.length > 0 ? named : SECTIONS,
    sizes: sizes.toSorted((a, b) => a - b),
    systems,
    questions,
    float32,
  }
}

const { data, sections, sizes, systems, questions, float32 } = readArguments()
const results = loadResults()

async function prepare(size: number): Promise<void> {
  const realSize = Math.min(size, MAX_REAL_PASSAGES)
  await prepareQueries(data)
  await prepareReal(data, realSize)
  if (!existsSync(pathsOf(realSize).vectors)) await measure('embedBare', realSize)
  if (size > realSize) prepareMadeUp(size)
  results[size] ??= { index: {}, search: {} }
}

function installPeers(): void {
  if (existsSync(join(PEERS, 'node_modules'))) return
  execSync('npm install --prefix . --ignore-scripts --no-package-lock', {
    cwd: PEERS,
    stdio: ['ignore', 2, 2],
  })
}

function afterEmbedding(
  stored: Measured<'buildIndex'>,
  embedded?: Measured<'embedAsPeers'>,
): Measured<'buildIndex'> {
  if (!embedded) return stored
  const passagesPerSecond = 1 / (1 / stored.passagesPerSecond + 1 / embedded.passagesPerSecond)
  return { ...stored, passagesPerSecond, peakBytes: Math.max(stored.peakBytes, embedded.peakBytes) }
}

const cannotSave = (system: SystemName, size: number) => system === 'orama' && size > MAX_REAL_PASSAGES

async function index(size: number, built: SystemName[]): Promise<void> {
  const figures = results[size]
  // Noted first, so that an index that was left half built is built again.
  for (const system of built) delete figures.index[system]
  saveResults(results)
  const isEmbedded = size <= MAX_REAL_PASSAGES
  const peersEmbed = isEmbedded && built.some((system) => system !== 'demur')
  const [bare, batched, singly, ...stored] = await Promise.all([
    isEmbedded && built.includes('demur') ? measure('embedBare', size) : figures.bare,
    peersEmbed ? measure('embedAsPeers', size, PEER_BATCH) : figures.peersEmbedding,
    peersEmbed && size < MAX_REAL_PASSAGES ? measure('embedAsPeers', size, 1) : figures.peersEmbeddingSingly,
    ...built.map((system) => measure('buildIndex', system, size)),
  ])
  Object.assign(figures, { bare, peersEmbedding: batched, peersEmbeddingSingly: singly })
  for (const [i, system] of built.entries())
    figures.index[system] = system === 'demur' ? stored[i] : afterEmbedding(stored[i], batched)
}

/** An index that was built long ago may have left the system's file cache, and another not. */
async function readOnce(directory: string): Promise<void> {
  for (const file of filesUnder(directory)) await finished(createReadStream(file).resume())
}

async function search(size: number): Promise<void> {
  const figures = results[size]
  const runs = new Map<SystemName, Measured<'searchIndex'>>()
  for (const system of systems.filter((name) => cannotSave(name, size))) {
    const { built, searched, peakBytes } = await measure('buildAndSearch', system, size)
    figures.index[system] = { ...built, peakBytes }
    runs.set(system, { ...searched, peakBytes })
  }
  const saved = systems.filter((name) => !cannotSave(name, size))
  for (const system of saved) await readOnce(pathsOf(size).index(system))
  await Promise.all(saved.map(async (system) => runs.set(system, await measure('searchIndex', system, size))))
  for (const [system, { nearest, ...run }] of runs)
    figures.search[system] = { ...run, recall: await recallOf(size, nearest) }
}

async function ask(size: number): Promise<void> {
  const figures = results[size]
  ;[figures.ask, figures.askInFloat32] = await Promise.all([
    measure('askQuestions', size, questions),
    float32 && size === MAX_REAL_PASSAGES
      ? measure('askQuestions', size, questions, float32)
      : figures.askInFloat32,
  ])
}

async function run(): Promise<void> {
  const needsPeers = sections.includes('index') || sections.includes('search')
  const needed = systems.filter((system) => system === 'demur' || needsPeers)
  if (needed.some((system) => system !== 'demur')) installPeers()
  for (const size of sizes) {
    await prepare(size)
    const isStale = (system: SystemName) =>
      sections.includes('index') || !results[size].index[system] || !existsSync(pathsOf(size).index(system))
    await index(
      size,
      needed.filter((system) => !cannotSave(system, size) && isStale(system)),
    )
    saveResults(results)
    if (sections.includes('search')) await search(size)
    saveResults(results)
  }
  if (!systems.includes('demur')) return
  if (sections.includes('ask')) await Promise.all(sizes.filter((size) => size >= MAX_REAL_PASSAGES).map(ask))
  saveResults(results)
  for (const size of sizes)
    if (sections.includes('memory') && size > MAX_REAL_PASSAGES)
      results[size].memory = await measure('watchMemory', size)
  saveResults(results)
}

if (SECTIONS.some((section) => sections.includes(section))) await run()
if (!printResults(results)) process.exitCode = 1
