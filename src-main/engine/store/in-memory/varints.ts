/** Reads SQLite's integers of variable length, as long as they stay below 2^53. */
export class Varints {
  readonly bytes: Uint8Array
  at: number

  constructor(bytes: Uint8Array, at = 0) {
    this.bytes = bytes
    this.at = at
  }

  get hasMore(): boolean {
    return this.at < this.bytes.length
  }

  next(): number {
    let value = 0
    let byte = this.bytes[this.at++]!
    for (; byte > 127; byte = this.bytes[this.at++]!) value = (value + byte - 128) * 128
    return value + byte
  }
}
