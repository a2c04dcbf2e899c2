import Sqlite from 'better-sqlite3'
import { stemmer } from 'stemmer'

type Tokenize = (texts: readonly string[]) => string[][]

/** SQLite would only stem it, and its stemmer differs from ours only after "yy". */
const PLAIN_WORD = /^(?!.*yy)[a-z]{1,64}$/

let tokenize: Tokenize | undefined

/** Each text as the keyword index would hold it: split, folded and stemmed. */
export function indexTokens(texts: readonly string[]): string[][] {
  if (texts.every((text) => PLAIN_WORD.test(text))) return texts.map((word) => [stemmer(word)])
  return (tokenize ??= openTokenizer())(texts)
}

/** SQLite's tokenizer cannot be called, only written to. Its options are those of `passage_keywords`. */
function openTokenizer(): Tokenize {
  const db = new Sqlite(':memory:').exec(`
    CREATE VIRTUAL TABLE texts USING fts5 (text, content = '', tokenize = 'porter unicode61 remove_diacritics 2');
    CREATE VIRTUAL TABLE tokens USING fts5vocab (texts, instance);
  `)
  const [begin, rollBack] = [db.prepare('BEGIN'), db.prepare('ROLLBACK')]
  const write = db.prepare('INSERT INTO texts (rowid, text) SELECT key, value FROM json_each(?)')
  const read = db.prepare<[], [number, string]>('SELECT doc, term FROM tokens ORDER BY offset').raw()
  return (texts) => {
    begin.run()
    try {
      write.run(JSON.stringify(texts))
      const tokens = texts.map((): string[] => [])
      for (const [text, token] of read.all()) tokens[text]!.push(token)
      return tokens
    } finally {
      rollBack.run()
    }
  }
}
