import { fieldsOf, floatField, headOf, integerField, sizedField, type Field } from './protobuf.ts'

/** Field numbers from onnx.proto. */
const MODEL = { graph: 7, opset: 8 }
export const GRAPH = { node: 1, name: 2, weight: 5, input: 11, output: 12 }
export const NODE = { input: 1, output: 2, operator: 4, attribute: 5, domain: 7 }
const OPSET = { domain: 1, version: 2 }
const ATTRIBUTE = { name: 1, float: 2, integer: 3, integers: 8, type: 20 }
const TYPE = { float: 1, integer: 2, integers: 7 }

const RUNTIME_DOMAIN = 'com.microsoft'
const RUNTIME_OPERATORS = new Set(['DynamicQuantizeMatMul', 'Gelu', 'QAttention'])

/** Those that `node` is written for. */
export const OPSETS = Object.entries({ '': 17, [RUNTIME_DOMAIN]: 1 }).map(([domain, version]) =>
  sizedField(MODEL.opset, [sizedField(OPSET.domain, domain), integerField(OPSET.version, version)]),
)

export function attribute(name: string, value: number | number[]): Buffer {
  const typed = (type: number, ...values: Buffer[]) =>
    sizedField(NODE.attribute, [
      sizedField(ATTRIBUTE.name, name),
      integerField(ATTRIBUTE.type, type),
      ...values,
    ])
  if (Array.isArray(value))
    return typed(TYPE.integers, ...value.map((item) => integerField(ATTRIBUTE.integers, item)))
  return Number.isInteger(value)
    ? typed(TYPE.integer, integerField(ATTRIBUTE.integer, value))
    : typed(TYPE.float, floatField(ATTRIBUTE.float, value))
}

export function node(
  operator: string,
  inputs: string[],
  outputs: string[],
  attributes: Buffer[] = [],
): Buffer {
  return sizedField(GRAPH.node, [
    ...inputs.map((input) => sizedField(NODE.input, input)),
    ...outputs.map((output) => sizedField(NODE.output, output)),
    sizedField(NODE.operator, operator),
    sizedField(NODE.domain, RUNTIME_OPERATORS.has(operator) ? RUNTIME_DOMAIN : ''),
    ...attributes,
  ])
}

export function graphOf(model: Buffer): Field[] {
  return fieldsOf(model).flatMap(({ number, content }) => (number === MODEL.graph ? fieldsOf(content) : []))
}

/** The model with a graph made of these fields, and with other opsets if they are given. */
export function withGraph(model: Buffer, graph: Buffer[], opsets?: Buffer[]): Buffer {
  const rest = fieldsOf(model).filter(
    ({ number }) => number !== MODEL.graph && !(opsets && number === MODEL.opset),
  )
  return Buffer.concat([
    ...rest.map(({ whole }) => whole),
    ...(opsets ?? []),
    headOf(MODEL.graph, graph),
    ...graph,
  ])
}
