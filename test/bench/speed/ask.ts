// The whole of `ask`, on the libraries that the index section built.
import { join } from 'node:path'
import { openEngine } from '../../../src-main/engine/engine.ts'
import { loadJudge, Models } from '../../../src-main/engine/inference/models.ts'
import { Reranker } from '../../../src-main/engine/inference/reranker.ts'
import { sum } from '../../../src-main/engine/numbers.ts'
import { DEFAULT_RETRIEVAL } from '../../../src-shared/pipeline.ts'
import { percentile } from '../timing.ts'
import { pathsOf, readQueries } from './fixtures.ts'
import { giveWay, timed } from './turns.ts'

const WARM_UP_QUESTIONS = 10
const [MEMORY_QUESTIONS, MEMORY_STEP] = [2000, 250]

async function openLibrary(size: number, earlyExit: boolean) {
  const engine = openEngine({
    directory: pathsOf(size).index('demur'),
    settings: { retrieval: { ...DEFAULT_RETRIEVAL, earlyExit } },
  })
  engine.context.store.cachedAnswers.clear()
  async function ask(query: string, isRepeat = false) {
    const [ms, decision] = await timed(() => engine.call('questions-ask', { query }))
    if (decision.cached !== isRepeat)
      throw new Error(`"${query}" ${isRepeat ? 'missed' : 'came from'} the cache.`)
    return {
      ms,
      action: decision.action,
      passage: decision.action === 'answer' ? decision.citations[0].id : null,
    }
  }
  return { ...engine, ask }
}

/** The embedder stays as it is, since the library's vectors are its own. */
async function switchToFloat32(models: Models, folder: string): Promise<void> {
  const reranker = await Reranker.load(join(folder, 'reranker'))
  const judges = [await loadJudge(join(folder, 'judge')), await loadJudge(join(folder, 'judge-second'))]
  const shippedJudges = models.judges.bind(models)
  models.reranker = async () => reranker
  models.judges = async (language = 'en') => (language === 'en' ? judges : shippedJudges(language))
}

/** Adds up the time inside ONNX Runtime. Tokenising is outside it. */
async function meterModels(): Promise<{ ms: number; tokens: number }> {
  const { prototype } = (await import('onnxruntime-node')).InferenceSession as unknown as ObjectConstructor
  const session = prototype as { run: (inputs: { input_ids: { size: number } }) => Promise<unknown> }
  const [run, meter] = [session.run, { ms: 0, tokens: 0 }]
  session.run = async function (inputs) {
    const [ms, outputs] = await timed(() => run.call(this, inputs))
    meter.ms += ms
    meter.tokens += inputs.input_ids.size
    return outputs
  }
  return meter
}

/** With `float32`, a folder of float32 models, they are used in place of ours, and there is no early exit. */
export async function askQuestions(size: number, count: number, float32?: string) {
  const { ask, context, close } = await openLibrary(size, !float32)
  if (float32) await switchToFloat32(context.models, float32)
  const { ask: all, mixed } = readQueries()
  const questions = all.slice(0, count)
  const [opening, ...warmUp] = mixed.filter((query) => !all.includes(query))
  await ask(opening)
  const firstAnswerMs = performance.now()
  for (const query of warmUp.slice(0, WARM_UP_QUESTIONS)) await ask(query)

  const meter = await meterModels()
  const [first, repeats] = [[], []] as Awaited<ReturnType<typeof ask>>[][]
  for (const query of questions) {
    giveWay(first.length / questions.length)
    first.push(await ask(query))
  }
  const [modelMs, modelTokens] = [meter.ms / first.length, meter.tokens / first.length]
  for (const query of questions) repeats.push(await ask(query, true))
  await close()
  const [times, repeatTimes] = [first, repeats].map((runs) => runs.map(({ ms }) => ms))
  return {
    firstAnswerMs,
    meanMs: sum(times) / times.length,
    p50Ms: percentile(times, 0.5),
    p95Ms: percentile(times, 0.95),
    modelMs,
    modelTokens,
    repeatP50Ms: percentile(repeatTimes, 0.5),
    decisions: first.map(({ action, passage }) => ({ action, passage })),
  }
}

/** The resident memory after every few hundred questions, none of them from the cache. */
export async function watchMemory(size: number) {
  const { ask, context, close } = await openLibrary(size, true)
  const { mixed } = readQueries()
  const residentBytes: Record<number, number> = {}
  for (let asked = 1; asked <= MEMORY_QUESTIONS; asked++) {
    if (asked % mixed.length === 0) context.store.cachedAnswers.clear()
    await ask(mixed[asked % mixed.length])
    if (asked % MEMORY_STEP === 0) residentBytes[asked] = process.memoryUsage.rss()
  }
  await close()
  return { residentBytes }
}
