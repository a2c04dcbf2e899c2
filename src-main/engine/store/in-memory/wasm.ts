// JavaScript has no vector instructions, so the inner loops of dense search are WebAssembly. They are short enough to
// be assembled here, which spares a compiler and a binary file. The encoding: webassembly.github.io/spec/core/binary

export type Code = (number | Code)[]

/** LEB128. For a number that is not negative, this form reads the same signed and unsigned. */
const integer = (value: number): Code => (value < 64 ? [value] : [(value & 127) | 128, integer(value >> 7)])
const bytesOf = (code: Code): number[] => code.flatMap((part) => (Array.isArray(part) ? bytesOf(part) : part))
const sized = (...code: Code): Code => [integer(bytesOf(code).length), code]
const list = (...items: Code[]): Code => [integer(items.length), items]
const name = (text: string): Code => sized(...Buffer.from(text))
const simd = (opcode: number): Code => [0xfd, integer(opcode)]

const [I32, V128, FUNCTION_TYPE, LOOP, NO_RESULT, BRANCH_IF, END] = [0x7f, 0x7b, 0x60, 0x03, 0x40, 0x0d, 0x0b]
const SECTION = { types: 1, functions: 3, memories: 5, exports: 7, code: 10 }
const EXPORTED = { function: 0, memory: 2 }
const VECTOR_LOCALS = 5

export const PAGE_BYTES = 65_536

export const local = {
  get: (i: number) => [0x20, i],
  set: (i: number) => [0x21, i],
  tee: (i: number) => [0x22, i],
}
export const i32 = {
  of: (value: number) => [0x41, integer(value)],
  add: 0x6a,
  isBelow: 0x49,
  store: [0x36, 2, 0],
}
export const v128 = {
  load: (offset: number) => [simd(0x00), 4, integer(offset)],
  loadWidenedBytes: (offset: number) => [simd(0x01), 3, integer(offset)],
  store: (offset: number) => [simd(0x0b), 4, integer(offset)],
  /** The relaxed form, which spares a check: each index must be below 16. */
  lookUpBytes: simd(0x100),
  int32At: (lane: number) => [simd(0x1b), lane],
  and: simd(0x4e),
  addBytes: simd(0x6e),
  widenLowBytes: simd(0x89),
  widenHighBytes: simd(0x8a),
  shiftInt16Right: simd(0x8d),
  addInt16: simd(0x8e),
  addInt32: simd(0xae),
  dotOfInt16: simd(0xba),
}

/** The locals that hold a kernel's arguments. A few vectors follow them. */
export const [FROM, TO, OUT, FIRST_VECTOR] = [0, 1, 2, 3]

/** Works through the records between two addresses, of which there must be one, and writes from `out` on. */
export type Kernel = (from: number, to: number, out: number) => void

/** A kernel that runs `body` with `FROM` at each record, and `OUT` at its result. */
export function forEachRecord(recordBytes: number, resultBytes: number, ...body: Code): Code {
  return sized(
    list([VECTOR_LOCALS, V128]),
    [LOOP, NO_RESULT, body],
    [local.get(OUT), i32.of(resultBytes), i32.add, local.set(OUT)],
    [local.get(FROM), i32.of(recordBytes), i32.add, local.tee(FROM)],
    [local.get(TO), i32.isBelow, BRANCH_IF, 0, END],
    END,
  )
}

export type Memory = { buffer: ArrayBuffer; grow: (pages: number) => void }
export type Kernels<Name extends string> = Record<Name, Kernel> & { memory: Memory }

// TypeScript has these types only along with the DOM's.
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object
  Instance: new (module: object) => { exports: unknown }
}

/** Each call gives a memory of its own, of one page. */
export function assemble<Name extends string>(kernels: Record<Name, Code>): Kernels<Name> {
  const names = Object.keys(kernels)
  const exported = names.map((kernel, i): Code => [name(kernel), EXPORTED.function, i])
  const module: Code = [
    [0, ...Buffer.from('asm'), 1, 0, 0, 0],
    [SECTION.types, sized(list([FUNCTION_TYPE, list([I32], [I32], [I32]), list()]))],
    [SECTION.functions, sized(list(...names.map(() => [0])))],
    [SECTION.memories, sized(list([0, 1]))],
    [SECTION.exports, sized(list([name('memory'), EXPORTED.memory, 0], ...exported))],
    [SECTION.code, sized(list(...Object.values<Code>(kernels)))],
  ]
  const compiled = new WebAssembly.Module(Uint8Array.from(bytesOf(module)))
  return new WebAssembly.Instance(compiled).exports as Kernels<Name>
}

/** Growing empties every view of the memory's old buffer. */
export function reserve(memory: Memory, bytes: number): void {
  const missing = bytes - memory.buffer.byteLength
  if (missing > 0) memory.grow(Math.ceil(missing / PAGE_BYTES))
}
