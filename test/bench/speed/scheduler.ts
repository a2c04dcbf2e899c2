const waiting: { progress: number; resume: () => void }[] = []
let isTaken = false

/** Resolves when no task is running, and none that waits is further behind. */
export function takeTurn(progress: number): Promise<void> {
  return new Promise((resume) => {
    waiting.push({ progress, resume })
    if (!isTaken) endTurn()
  })
}

export function endTurn(): void {
  const next = waiting.sort((a, b) => a.progress - b.progress).shift()
  isTaken = next !== undefined
  next?.resume()
}
