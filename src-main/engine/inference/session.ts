import { readFile } from 'node:fs/promises'
import { DemurError, messageOf } from '../../../src-shared/errors.ts'
import { REJOINING_PASSES, splitSlowOperators } from './graphs/split-operators.ts'
import type { ModelInput } from './tokenizer.ts'

/**
 * Runs one unpadded input and returns each named output, flattened. Dynamic INT8 takes its ranges from
 * the whole batch, so batching would let a score move with its neighbours.
 */
export type Session = (input: ModelInput) => Promise<(output: string) => Float32Array>

/** How many threads the models may use, or 0 for one on each core. */
export function chosenThreads(): number {
  return Math.max(0, Math.floor(Number(process.env.DEMUR_THREADS) || 0))
}

type SessionOptions = {
  /** Run in place of the file's contents. It is emptied once it is loaded. */
  model?: Buffer
  /** Its steps are so short that threads should spin between them, since waking one takes as long. */
  isBrief?: boolean
}

/** Left to the garbage collector, the copies of the models' files would add over 100 MB to the peak of memory. */
function release({ buffer, byteLength }: Buffer): void {
  // A small buffer shares its memory with others. Node 20 has no `transfer`.
  if (buffer instanceof ArrayBuffer && buffer.byteLength === byteLength) buffer.transfer?.(0)
}

async function rewrittenFrom(modelFile: string): Promise<Buffer | null> {
  const original = await readFile(modelFile)
  const rewritten = splitSlowOperators(original)
  release(original)
  return rewritten
}

export async function openSession(
  modelFile: string,
  { model, isBrief }: SessionOptions = {},
): Promise<Session> {
  // The runtime reads this as it loads. In a worker the host has already set it on the real environment.
  process.env.ORT_DISABLE_TELEMETRY = '1'
  const { InferenceSession, Tensor } = await import('onnxruntime-node')
  const options = {
    intraOpNumThreads: chosenThreads(),
    logSeverityLevel: 3 as const,
    extra: {
      // Each model has its own threads; left spinning, they take the cores from the model that runs next.
      session: { intra_op: { allow_spinning: isBrief ? '1' : '0' }, force_spinning_stop: '1' },
      optimization: { disable_specified_optimizers: REJOINING_PASSES.join(';') },
    },
  }
  async function load() {
    const rewritten = model ?? (await rewrittenFrom(modelFile))
    // From its path, a model finds weights that it keeps in other files.
    if (!rewritten) return InferenceSession.create(modelFile, options)
    return InferenceSession.create(rewritten, options).finally(() => release(rewritten))
  }
  const session = await load().catch((cause: unknown) => {
    const message = `The model ${modelFile} could not be loaded: ${messageOf(cause)}`
    throw new DemurError('model-unavailable', message, { cause })
  })
  function row(values: number[]) {
    const cells = new BigInt64Array(values.length)
    for (let i = 0; i < cells.length; i++) cells[i] = BigInt(values[i]!)
    return new Tensor('int64', cells, [1, cells.length])
  }

  return async ({ ids, typeIds }) => {
    const outputs = await session.run({
      input_ids: row(ids),
      attention_mask: row(ids.map(() => 1)),
      ...(session.inputNames.includes('token_type_ids') && { token_type_ids: row(typeIds) }),
    })
    return (name) => {
      const output = outputs[name]
      if (!output)
        throw new DemurError('model-unavailable', `The model ${modelFile} has no output "${name}".`)
      return output.data as Float32Array
    }
  }
}
