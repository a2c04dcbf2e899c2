import type { IndexReport, Progress } from '../../../src-shared/library.ts'
import type { Context } from '../context.ts'
import { EmbedderPool } from '../inference/embedder-pool.ts'
import { sum } from '../numbers.ts'
import type { SourceRow } from '../store/sources.ts'
import { dropDocuments, GRACE_MS, settleDepartures } from './departures.ts'
import { indexFile } from './index-file.ts'
import { indexPage } from './index-page.ts'
import { indexStored } from './index-stored.ts'
import { addToReport, emptyReport, type Outcome, type Work } from './outcome.ts'
import { ProgressMeter } from './progress.ts'
import { embedderFingerprint, Standard } from './recipe.ts'
import { Scopes } from './scopes.ts'
import type { Target } from './sources.ts'
import { inSteps, type Steps } from './steps.ts'
import { Survey, type Job } from './survey.ts'
import { absentVolumes } from './volumes.ts'

export type PassRequest = {
  targets: Target[]
  /** Web pages to fetch. Those among the targets are not fetched. */
  addresses: string[]
  force: boolean
  /** Whether a person is waiting for it, as opposed to the watcher. */
  requested: boolean
}

const RUNNERS = { file: indexFile, page: indexPage, stored: indexStored }

/** With less to read, the pool's processes would hardly have started before the work is done. */
const POOLED_FROM_BYTES = 200_000
/** From this size on, a file that may be a copy of one in hand waits for it, and is then not read again. */
const COPY_WAITS_FROM_BYTES = 10_000
/** A merge rewrites the whole keyword index, so it follows only a pass that made this share of the passages. */
const MERGED_FROM_SHARE = 0.25

/** One round of bringing the index up to date: a survey of what there is to do, and then the work. */
export class Pass {
  readonly report: IndexReport = emptyReport()
  readonly #context: Context
  readonly #request: PassRequest
  readonly #signal: AbortSignal
  readonly #announce: (progress: Progress) => void
  readonly #standard: Standard
  readonly #surveys: Survey[] = []
  readonly #queue: { job: Job; survey?: Survey }[] = []
  readonly #inHand = new Map<Job, AbortController>()

  constructor(
    context: Context,
    request: PassRequest,
    signal: AbortSignal,
    announce: (progress: Progress) => void,
  ) {
    this.#context = context
    this.#request = request
    this.#signal = signal
    this.#announce = announce
    this.#standard = new Standard(context)
    signal.addEventListener('abort', () => this.abandon(() => true))
  }

  async survey(): Promise<void> {
    const { targets, addresses, force, requested } = this.#request
    let done = 0
    const onFound = (files: number) => {
      done += files
      if (requested)
        this.#announce({ phase: 'scan', done, total: 0, path: null, detail: null, secondsLeft: null })
    }
    for (const path of addresses) this.#queue.push({ job: { kind: 'page', path, bytes: 0 } })
    for (const target of targets) {
      if (target.source.kind === 'url') {
        await this.#surveyPage(target.source)
        continue
      }
      const options = { standard: this.#standard, force, signal: this.#signal, report: this.report, onFound }
      const survey = new Survey(this.#context, target, options)
      await survey.run()
      this.#surveys.push(survey)
      for (const job of survey.jobs) this.#queue.push({ job, survey })
    }
  }

  async work(): Promise<void> {
    const { store } = this.#context
    const revision = store.revision()
    await this.#runJobs()
    // Noted while the embedder is loaded, so that a pass with nothing to do need not load it.
    if (this.report.indexed > 0) await embedderFingerprint(this.#context)
    for (const survey of this.#surveys) await this.#dropGone(survey)
    this.#signal.throwIfAborted()
    await settleDepartures(this.#context, this.#request.requested ? 0 : GRACE_MS)
    const changes = store.revision() - revision
    if (changes > 0 && changes >= MERGED_FROM_SHARE * store.passages.count())
      await inSteps(this.#context, this.#mergeKeywords())
  }

  /** Gives up the files in hand that are among these, and goes on with the rest. */
  abandon(isRemoved: (path: string) => boolean): void {
    for (const [{ path }, abort] of this.#inHand) if (isRemoved(path)) abort.abort()
  }

  /** A search reads every segment of the index for each of its words. A merge that is left half done does no harm. */
  *#mergeKeywords(): Steps {
    const steps = this.#context.store.passages.mergeKeywords()
    while (!this.#signal.aborted && !steps.next().done) yield
  }

  async #surveyPage({ path }: SourceRow): Promise<void> {
    const document = this.#context.store.documents.find(path)
    if (!document) return
    const { state, reason, embedder, bytes } = document
    if (embedder === null) {
      const list = state === 'skipped' ? this.report.skipped : this.report.failed
      list.push({ path, reason: reason ?? 'The page has not been read; add its address again.' })
    } else if (state === 'indexed' && (await this.#standard.isMetBy(document))) this.report.unchanged++
    else this.#queue.push({ job: { kind: 'stored', path, bytes } })
  }

  /** Files are read one at a time, but the next is begun while the pool computes the last one's vectors. */
  async #runJobs(): Promise<void> {
    const { store, foreground, indexer } = this.#context
    const jobs = this.#queue.map(({ job }) => job)
    const meter = new ProgressMeter(jobs)
    const pool = sum(jobs.map(({ bytes }) => bytes)) >= POOLED_FROM_BYTES ? new EmbedderPool() : undefined
    const running = new Set<Promise<void>>()
    let [first, last, isBackwards, hasFailed] = [0, this.#queue.length - 1, false, false]
    try {
      while (first <= last && !hasFailed) {
        const { job, survey } = this.#queue[isBackwards ? last-- : first++]!
        if (this.#mayBeCopyInHand(job)) await Promise.all(running)
        await foreground.giveWay()
        this.#signal.throwIfAborted()
        const document = store.documents.find(job.path)
        // Another process is working through the same files. Starting from the other end shares them out.
        if (job.kind === 'file' && document && document.state !== 'pending') isBackwards = !isBackwards

        const handedOver = Promise.withResolvers<void>()
        const pooled = pool && { pool, onSubmitted: () => void (pool.isBusy && handedOver.resolve()) }
        const finished: Promise<void> = this.#runJob(job, meter, pooled).then((outcome) => {
          if (outcome.kind === 'gone' && document) survey?.gone.push(document)
          addToReport(this.report, job.path, outcome)
          indexer.noteChange()
          running.delete(finished)
        })
        finished.catch(() => (hasFailed = true))
        running.add(finished)
        await Promise.race([handedOver.promise, finished])
        meter.finish(job)
      }
      await Promise.all(running)
    } finally {
      this.abandon(() => true)
      await Promise.allSettled(running)
      await pool?.close()
    }
  }

  #mayBeCopyInHand({ bytes }: Job): boolean {
    return bytes >= COPY_WAITS_FROM_BYTES && [...this.#inHand.keys()].some((job) => job.bytes === bytes)
  }

  async #runJob(job: Job, meter: ProgressMeter, pooled: Work['pooled']): Promise<Outcome> {
    const abort = new AbortController()
    this.#inHand.set(job, abort)
    this.#announce(meter.at(job))
    try {
      return await RUNNERS[job.kind](this.#context, job.path, {
        standard: this.#standard,
        force: this.#request.force,
        signal: abort.signal,
        onProgress: (within) => this.#announce(meter.at(job, within)),
        pooled,
      })
    } catch (error) {
      if (abort.signal.aborted && !this.#signal.aborted) return { kind: 'withdrawn' }
      throw error
    } finally {
      this.#inHand.delete(job)
    }
  }

  /** The drive is checked once more, as it may have been unplugged since the pass began. */
  async #dropGone({ source, gone }: Survey): Promise<void> {
    if (gone.length === 0) return
    const { store } = this.#context
    const absent = await absentVolumes(store.sources.volumes(source))
    const unplugged = new Scopes(absent.keys())
    const kept = gone.filter(({ path }) => unplugged.covers(path))
    for (const [path, { reason }] of absent) {
      const volume = new Scopes([path])
      if (!kept.some((document) => volume.covers(document.path))) continue
      this.report.failed.push({ path, reason })
      if (volume.covers(source.path)) store.sources.setUnavailable(source, reason)
    }
    const deleted = gone.filter(({ path }) => !unplugged.covers(path))
    this.report.removed += await dropDocuments(this.#context, deleted)
  }
}
