import { writeFileSync } from 'node:fs'
import { EmbedderPool } from '../../../src-main/engine/inference/embedder-pool.ts'
import { Models } from '../../../src-main/engine/inference/models.ts'
import { DEFAULT_SETTINGS } from '../../../src-shared/operations/settings.ts'
import { bytesOf, pathsOf, readTexts } from './fixtures.ts'
import { giveWay, ownTime } from './turns.ts'

export const defaultEmbedder = () => new Models(() => DEFAULT_SETTINGS).embedder()

/** The fastest that Demur can embed: on every core, with the models loaded and nothing to read, cut or store. */
export async function embedBare(size: number): Promise<{ passagesPerSecond: number }> {
  const texts = readTexts(size)
  const [embedder, pool] = [await defaultEmbedder(), new EmbedderPool()]
  await pool.start(embedder)
  const start = ownTime()
  const submitted = []
  for (const text of texts) {
    giveWay(submitted.length / size)
    submitted.push((await pool.submit(embedder, text)).vector)
  }
  const vectors = await Promise.all(submitted)
  const seconds = (ownTime() - start) / 1000
  await pool.close()
  writeFileSync(pathsOf(size).vectors, bytesOf(vectors))
  return { passagesPerSecond: size / seconds }
}
