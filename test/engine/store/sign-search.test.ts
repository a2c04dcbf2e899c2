import { expect, test } from 'vitest'
import { sum } from '../../../src-main/engine/numbers.ts'
import { nearestByScan, nearestBySigns } from '../../../src-main/engine/store/in-memory/nearest-rows.ts'
import { SignMatrix } from '../../../src-main/engine/store/in-memory/sign-matrix.ts'
import { VectorMatrix } from '../../../src-main/engine/store/in-memory/vector-matrix.ts'
import { openStore } from '../../../src-main/engine/store/store.ts'
import { quantise } from '../../../src-main/engine/store/vectors.ts'
import { tempFolder } from '../../support/library.ts'
import { seededRandom } from '../../support/random.ts'
import { addPassages } from './searched-store.ts'

const [COLUMNS, ROWS, QUERIES, LIMIT, SURE] = [384, 4003, 20, 30, 20]

const random = seededRandom('signs')
const noise = () => new Float32Array(COLUMNS).map(() => random() + random() + random() - 1.5)
const near = (centre: Float32Array, spread: number) => noise().map((value, i) => centre[i]! + spread * value)
const topics = Array.from({ length: 30 }, noise)
const onSomeTopic = () => near(topics[Math.floor(random() * topics.length)]!, 1.5)

const SPREADS = {
  'in topics': onSomeTopic,
  'without any order': noise,
  'all but the same': () => near(topics[0]!, 0.1),
  'all to one side': () => onSomeTopic().map((value) => value + 2),
  'with a few columns that outweigh the rest': () =>
    onSomeTopic().map((value, i) => (i < 6 ? 12 * value : value)),
}

test.each(Object.entries(SPREADS))('signs find what a scan finds, among vectors %s', (_, vectorOf) => {
  const [matrix, signs] = [new VectorMatrix(COLUMNS), new SignMatrix(COLUMNS)]
  matrix.replaceTail(0, ROWS, (set) => {
    for (let row = 0; row < ROWS; row++) set(row, new Uint8Array(quantise(vectorOf()).buffer))
  })
  signs.follow(matrix.cells, 0)
  const recalls = Array.from({ length: QUERIES }, (_unused, i) => {
    const query = vectorOf()
    const admitted =
      i % 2 === 0 ? null : new Uint8Array(ROWS).map((_zero, row) => Number(row % (i * i) === 0))
    const exact = nearestByScan(matrix, query, LIMIT, admitted)
    const found = nearestBySigns(matrix, signs, query, LIMIT, admitted)
    expect(found).toHaveLength(exact.length)
    expect(found.filter(({ row }) => admitted?.[row] === 0)).toEqual([])
    const best = exact.slice(0, SURE)
    return best.filter(({ row }) => found.some((other) => other.row === row)).length / best.length
  })
  expect(sum(recalls) / QUERIES).toBeGreaterThanOrEqual(0.99)
})

test('a library that is searched by signs follows additions and removals, down to a size that is scanned', () => {
  const store = openStore(tempFolder())
  const vectors = new Map<number, Float32Array>()
  function add(type: string, count: number): number[] {
    const made = Array.from({ length: count }, noise)
    const keys = addPassages(store, type, Array<string>(count).fill('a'), (i) => made[i]!)
    keys.forEach((key, i) => vectors.set(key, made[i]!))
    return keys
  }
  const nearestTo = (key: number, types?: string[]) =>
    store.vectors.nearest(vectors.get(key)!, 1, { types })[0]!.key
  const expectFound = (keys: number[]) => expect(keys.map((key) => nearestTo(key))).toEqual(keys)

  const first = add('md', 20_010)
  const some = first.filter((_, i) => i % 997 === 20)
  expectFound([...some, first.at(-1)!])
  const later = add('pdf', 21)
  expectFound([...some, ...later])
  expect(later).toContain(nearestTo(some[0]!, ['pdf']))

  store.passages.remove(first[5000]!)
  expectFound([...some, ...later])
  expect(nearestTo(first[5000]!)).not.toBe(first[5000])

  store.transaction(() => first.slice(30, 90).forEach((key) => store.passages.remove(key)))
  expectFound([...some, ...later])
  expectFound([...some, ...add('txt', 50)])
  store.close()
})
