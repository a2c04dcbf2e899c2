import { existsSync } from 'node:fs'
import { mkdir, rename, writeFile } from 'node:fs/promises'
import { basename, join, resolve } from 'node:path'
import { DemurError, messageOf } from '../../../src-shared/errors.ts'
import { sha256 } from '../hash.ts'
import { sum } from '../numbers.ts'
import { downloadedModelsDirectory, packagePath } from '../paths.ts'

const REPOSITORY = 'Xenova/all-MiniLM-L6-v2'
export const PINNED_MODEL = {
  path: 'onnx/model_quantized.onnx',
  bytes: 22_972_370,
  sha256: 'afdb6f1a0e45b715d0bb9b11772f032c399babd23bfc31fed1c170afc848bdb1',
}
const PINNED_FILES = [
  {
    path: 'tokenizer.json',
    bytes: 711_661,
    sha256: 'da0e79933b9ed51798a3ae27893d3c5fa4a201126cef75586296df9b4d2c62a0',
  },
  PINNED_MODEL,
]
/** A folder may be a copy of the hub's repository, or hold just the two files. */
const MODEL_NAMES = ['model_quantized.onnx', 'onnx/model_quantized.onnx', 'model.onnx', 'onnx/model.onnx']
const DOWNLOAD_TIMEOUT_MS = 15 * 60_000

const HOW_TO_NAME_A_FOLDER =
  `put tokenizer.json and onnx/model_quantized.onnx from huggingface.co/${REPOSITORY} in a folder, ` +
  'and name that folder in Settings or in the environment variable DEMUR_EMBEDDER_DIR'

export type EmbedderFiles = { directory: string; modelFile: string }
export type DownloadListener = (doneBytes: number, totalBytes: number) => void

function filesIn(directory: string): EmbedderFiles | null {
  const modelFile = MODEL_NAMES.map((name) => join(directory, name)).find(existsSync)
  return modelFile && existsSync(join(directory, 'tokenizer.json')) ? { directory, modelFile } : null
}

export function embedderFilesIn(directory: string): EmbedderFiles {
  const files = filesIn(resolve(directory))
  if (files) return files
  throw new DemurError('model-unavailable', `${directory} holds no embedder: ${HOW_TO_NAME_A_FOLDER}.`)
}

/** The embedder that an installer bundled or that was fetched before; failing those, fetches it. */
export async function defaultEmbedderFiles(onProgress: DownloadListener): Promise<EmbedderFiles> {
  const directory = join(downloadedModelsDirectory(), basename(REPOSITORY))
  return (
    filesIn(packagePath('models', 'embedder')) ??
    filesIn(directory) ??
    downloadEmbedder(directory, onProgress)
  )
}

async function downloadEmbedder(directory: string, onProgress: DownloadListener): Promise<EmbedderFiles> {
  const totalBytes = sum(PINNED_FILES.map((file) => file.bytes))
  const hub = process.env.HF_ENDPOINT || 'https://huggingface.co'
  let doneBytes = 0
  try {
    await mkdir(directory, { recursive: true })
    for (const file of PINNED_FILES) {
      const response = await fetch(`${hub}/${REPOSITORY}/resolve/main/${file.path}`, {
        signal: AbortSignal.timeout(DOWNLOAD_TIMEOUT_MS),
      })
      if (!response.ok || !response.body) throw new Error(`the server answered ${response.status}`)
      const chunks: Uint8Array[] = []
      for await (const chunk of response.body) {
        chunks.push(chunk)
        doneBytes += chunk.length
        if (doneBytes > totalBytes) break
        onProgress(doneBytes, totalBytes)
      }
      const bytes = Buffer.concat(chunks)
      if (sha256(bytes) !== file.sha256) throw new Error(`${file.path} does not match its pinned checksum`)
      // Renamed into place, so that a second process never sees half a file.
      const target = join(directory, basename(file.path))
      await writeFile(`${target}.${process.pid}`, bytes)
      await rename(`${target}.${process.pid}`, target)
    }
  } catch (cause) {
    const message =
      `The embedding model could not be downloaded (${messageOf(cause)}). ` +
      `Connect to the internet once, or ${HOW_TO_NAME_A_FOLDER}.`
    throw new DemurError('model-unavailable', message, { cause })
  }
  return embedderFilesIn(directory)
}
