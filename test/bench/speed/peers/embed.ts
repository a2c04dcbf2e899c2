import { pipeline } from '@huggingface/transformers'
import { DIMENSIONS, readTexts } from '../fixtures.ts'
import { giveWay, timed } from '../turns.ts'

const TIMED_PASSAGES = 1000

let loading: ReturnType<typeof pipeline<'feature-extraction'>> | undefined

/** One batch, with the same INT8 file as Demur, as the model's card shows it. */
export async function embed(texts: string[]): Promise<Float32Array[]> {
  const extract = await (loading ??= pipeline('feature-extraction', 'Xenova/all-MiniLM-L6-v2', {
    dtype: 'q8',
  }))
  const { data } = await extract(texts, { pooling: 'mean', normalize: true })
  return texts.map((_, i) => (data as Float32Array).slice(i * DIMENSIONS, (i + 1) * DIMENSIONS))
}

/** Both peers embed in this way, so it is timed once and added to the time that each takes to store. */
export async function embedAsPeers(size: number, batch: number): Promise<{ passagesPerSecond: number }> {
  const everyNth = Math.ceil(size / TIMED_PASSAGES)
  const texts = readTexts(size).filter((_, i) => Math.floor(i / batch) % everyNth === 0)
  const [ms] = await timed(async () => {
    for (let first = 0; first < texts.length; first += batch) {
      giveWay(first / texts.length)
      await embed(texts.slice(first, first + batch))
    }
  })
  return { passagesPerSecond: texts.length / (ms / 1000) }
}
