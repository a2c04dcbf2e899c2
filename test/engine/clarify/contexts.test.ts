import { expect, test } from 'vitest'
import { testEngine } from '../../support/library.ts'

const engine = testEngine()
const decide = (query: string, ...contexts: string[]) => engine.call('questions-decide', { query, contexts })

test.each([
  {
    language: 'en',
    context: 'Parking costs $40 a month for cars and $15 a month for motorcycles.',
    open: 'How much does parking cost?',
    stated: 'How much does parking cost for a motorcycle?',
    options: [/car/i, /motorcycle/i],
    question: /^Is it a car or a motorcycle\?$/,
  },
  {
    language: 'fr',
    context: 'Le stationnement coûte 40 € par mois pour les voitures et 15 € par mois pour les motos.',
    open: 'Combien coûte le stationnement ?',
    stated: 'Combien coûte le stationnement pour une moto ?',
    options: [/voitures/i, /motos/i],
    question: /s’agit-il.* ou .*\?$/,
  },
  {
    language: 'es',
    context: 'El aparcamiento cuesta 40 € al mes para los coches y 15 € al mes para las motos.',
    open: '¿Cuánto cuesta el aparcamiento?',
    stated: '¿Cuánto cuesta el aparcamiento para una moto?',
    options: [/coches/i, /motos/i],
    question: /^¿.* o .*\?$/,
  },
  {
    language: 'he',
    context: 'חניה למכונית עולה 200 ש"ח לחודש, וחניה לאופנוע עולה 80 ש"ח לחודש.',
    open: 'כמה עולה חניה?',
    stated: 'כמה עולה חניה לאופנוע?',
    options: [/מכונית/, /אופנוע/],
    question: /מדובר.* או /,
  },
  {
    language: 'ar',
    context: 'رسوم الموقف 200 ريال شهرياً للسيارات و80 ريالاً شهرياً للدراجات.',
    open: 'كم رسوم الموقف؟',
    stated: 'كم رسوم الموقف للدراجات؟',
    options: [/سيارات/, /دراجات/],
    question: / أم .*؟$/,
  },
])(
  'asks in $language unless the question names the case',
  async ({ context, open, stated, options, question }) => {
    const asked = await decide(open, context)
    expect(asked.clarification?.options).toEqual(options.map((option) => expect.stringMatching(option)))
    expect(asked.clarification?.question).toMatch(question)
    expect(asked.missingFields).toHaveLength(1)
    expect((await decide(stated, context)).completenessScore).toBeGreaterThan(0.5)
  },
)

test('finds the branches in separate contexts', async () => {
  const asked = await decide(
    'How long can I borrow a laptop?',
    'Teachers can borrow a laptop for 30 days.',
    'Students can borrow a laptop for 7 days.',
  )
  expect(asked.conflict).toBe(false)
  expect(asked.clarification?.options).toEqual([
    expect.stringMatching(/^Teacher/),
    expect.stringMatching(/^Student/),
  ])
})

test('abstains on a near miss, though the context branches', async () => {
  const decision = await decide(
    'Who issues the parking permits?',
    'Parking costs $40 a month for cars and $15 a month for motorcycles.',
  )
  expect(decision.action).toBe('abstain')
})

test("answers from the person's own record, but not from a general rule", async () => {
  const query = 'How many vacation days do I have left?'
  const rule = 'Employees get 25 vacation days a year.'
  expect(await decide(query, rule)).toMatchObject({ action: 'abstain', queryType: 'instance_specific' })
  expect(await decide(query, rule, 'As of 2 June, you have 6 vacation days left.')).toMatchObject({
    queryType: 'instance_specific',
    answer: expect.stringContaining('6 vacation days'),
  })
})

test('a context that is given twice is decided alike, however often it is asked', async () => {
  const context = 'Parking costs $40 a month for cars and $15 a month for motorcycles.'
  const ask = () => decide('How much does parking cost?', context, context)
  const [first, second] = [await ask(), await ask()]
  expect(first.action).toBe('clarify')
  expect(second.completenessScore).toBe(first.completenessScore)
  expect(second.clarification).toEqual(first.clarification)
})
