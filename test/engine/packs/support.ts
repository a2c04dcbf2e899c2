import { once } from 'node:events'
import { readFileSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { join } from 'node:path'
import { unzipSync, zipSync } from 'fflate'
import { onTestFinished } from 'vitest'
import { sha256 } from '../../../src-main/engine/hash.ts'
import { tempFolder } from '../../support/library.ts'

export const newPath = (name = 'handbook.zip') => join(tempFolder(), name)

export function entriesOf(pack: string): Record<string, Buffer> {
  const entries = Object.entries(unzipSync(readFileSync(pack)))
  return Object.fromEntries(entries.map(([name, data]) => [name, Buffer.from(data)]))
}

export function saved(bytes: Uint8Array) {
  const path = newPath()
  writeFileSync(path, bytes)
  return path
}

/** A copy of a pack with some entries changed. With `manifest`, that gets these fields and the new hashes. */
export function altered(pack: string, changes: Record<string, string | Buffer | null>, manifest?: object) {
  const entries = entriesOf(pack)
  for (const [name, data] of Object.entries(changes)) {
    if (data === null) delete entries[name]
    else entries[name] = Buffer.from(data)
  }
  if (manifest) {
    const old = JSON.parse(String(entries['manifest.json']))
    for (const part in old.sha256) old.sha256[part] = sha256(entries[part])
    entries['manifest.json'] = Buffer.from(JSON.stringify({ ...old, ...manifest }))
  }
  return saved(zipSync(entries))
}

/** Publishes files on 127.0.0.1 until the test ends. They can be changed meanwhile. */
export async function publish(published: Record<string, string | Uint8Array>) {
  const site = { files: { ...published }, requests: 0 }
  const server = createServer((request, response) => {
    site.requests++
    const file = site.files[decodeURIComponent(request.url!.replace('/docs/', ''))]
    const type = String(file).startsWith('<html') ? 'text/html' : 'text/plain'
    response.writeHead(file ? 200 : 404, { 'content-type': `${type}; charset=utf-8` }).end(file)
  }).listen(0, '127.0.0.1')
  await once(server, 'listening')
  onTestFinished(() => void server.close())
  return Object.assign(site, { baseUrl: `http://127.0.0.1:${server.address().port}/docs` })
}
