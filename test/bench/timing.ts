export async function timed<Result>(
  work: () => Promise<Result>,
  now = () => performance.now(),
): Promise<[ms: number, result: Result]> {
  const start = now()
  const result = await work()
  return [now() - start, result]
}

export function percentile(values: readonly number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1]
}
