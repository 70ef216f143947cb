import { formatPlace, placeOf, wholeOf } from '../../../../src/base/source';
import { parseExpression } from '../../../../src/dsl/hcl/parse';
import { sourceOf } from '../../../../src/readers/document/node';
import { canonicalText } from '../../../../src/readers/document/unknown';
import { convert } from '../../../../src/readers/terraform/language/convert';
import { markSensitive } from '../../../../src/readers/terraform/language/sensitive';
import { nodeOf } from '../../../../src/readers/terraform/language/to-node';
import { readType } from '../../../../src/readers/terraform/language/type-constraint';
import { stringValue, symbolValue, unknownValue } from '../../../../src/readers/terraform/language/value';
import { evaluated, plain } from '../../../support/terraform-language';

const span = wholeOf({ file: 'variables.tf', text: 'x' });
const zonesOf = (list) =>
  unknownValue(list, span, {
    atLeast: 3,
    itemAt: (index) => ({ ...symbolValue(`${list}.${index}`, span), among: { list, isSorted: true } }),
  });
const NAMES = {
  u: unknownValue('u', span),
  id: symbolValue('a.id', span, 'a'),
  id2: symbolValue('b.id', span, 'b'),
  zones: zonesOf('zone'),
  otherZones: zonesOf('other'),
  secret: markSensitive(stringValue('hunter2', span), span),
};

function valueOf(text: string, files = {}) {
  const { value, problems } = evaluated(text, NAMES, files);
  expect(problems).toEqual([]);
  return value;
}

test.each([
  ['setunion([1], compact([]))', ['1']],
  ['false ? merge(true ? {} : { a = [1] }, null) : { a = true, b = "" }', { a: 'true', b: '' }],
  ['true ? { a = 1, b = "x" } : { c = [][0], d = {} }', { a: '1', b: 'x' }],
  ['true ? ["a", null, 7] : [[1]]', ['a', null, '7']],
  ['true ? { a = [0] } : { b = null, c = ["x"] }', { a: [0] }],
  ['true ? { a = [0] } : (true ? { a = ["x"], b = ["x", "y"] } : { a = 1 })', { a: [0] }],
  ['true ? [1] : concat(["x"], [[][0]])', [1]],
  ['true ? { a = 1 } : { for v in ["b", "b"] : v => v }', { a: '1' }],
  ['true ? [{ a = 1 }] : csvdecode("a\\n")', [{ a: '1' }]],
  ['[true ? toset(["9"]) : range(0), true ? ["9"] : toset([1])]', [[9], [9]]],
  ['try(true ? { a = 1 } : { a = [1] }, 2)', '?'],
  ['startswith("a${[][0]}", "b") && false', false],
  [
    '[csvdecode("a,b\\r1,2\\r"), csvdecode("a\\n\\"1\\"\\r"), csvdecode("a\\n1\\n\\r")]',
    [[], [{ a: '1' }], [{ a: '1' }]],
  ],
  ['[jsondecode("[1]]"), jsondecode("{} } x")]', [[1], {}]],
  ['true ? [1] : setunion(chunklist([], 1), ["a"])', [1]],
  ['0.1 + 0.2', { number: '0.3' }],
  ['9007199254740992 + 1', { number: '9007199254740993' }],
  ['[-7 % 3, 1 + 2 * 3 - 4, "1" + 2, 1 == "1", "${1.50}x"]', [-1, 3, 3, false, '1.5x']],
  ['[true ? 1 : "a", [1] == tolist([1]), "${[1]}"]', ['1', false, [1]]],
  ['"$HOME_NET $${a} %%{b}"', '$HOME_NET ${a} %{b}'],
  [
    '[toset(["a", "B", "9", "10", "a"]), toset([10, 9])]',
    [
      ['10', '9', 'B', 'a'],
      [9, 10],
    ],
  ],
  ['[true ? 1 : [][0], false && {}.a, try({}.a, 2), can([][0])]', [1, false, 2, false]],
  ['[null[*], { a = 1 }[*].a, [{ a = [1] }].*.a[0]]', [[], [1], [1]]],
  ['<<-EOT\n    a\\n\n\n      ${1}\n  EOT', 'a\\n\n\n  1\n'],
  ['cidrsubnets("010.1.2.3/16", 8, 4, 8)', ['10.1.0.0/24', '10.1.16.0/20', '10.1.32.0/24']],
  ['yamldecode("on: [n, 010, 0o17, 1_000, 2001-01-01]")', { true: [false, 10, 15, '1_000', '2001-01-01T00:00:00Z'] }],
  ['[lookup({ a = null }, "a", 1), coalesce("", "b"), element([1, 2], -1), split(",", "")]', [null, 'b', 2, ['']]],
  ['[format("%03d|%-3s|%v", 7, "a", 1000000), jsonencode("<")]', ['007|a  |1e+06', '"\\u003c"']],
  ['replace("a-b", "/(\\\\w)-(\\\\w)/", "$2-$1")', 'b-a'],
])('%s is what Terraform makes it', (text, expected) => {
  expect(plain(valueOf(text))).toEqual(expected);
});

test.each([
  ['"a ${u} b"', 'a ? b'],
  ['[can(merge(u, { a = 1 }).b), can(id), (true ? u : 1) == "a"]', ['?', true, '?']],
  ['<<EOT\na\n%{ for x in u ~}\n${x}\n%{ endfor ~}\nb %{ if u }c%{ endif } d\nEOT', 'a\n?\nb ? d\n'],
  ['sort([zones[1], zones[0]])[0] == zones[0]', true],
  ['[length([u, u]), join(",", ["a", u]), upper("a${u}"), format("%s:%d", u, 1)]', [2, 'a,?', 'A?', '?:1']],
  ['[merge(u, { a = 1 }).a, merge({ a = 1 }, u).a, merge(u, { a = 1 }).b]', [1, '?', '?']],
  ['[u ? [1, 2] : [1, 3], u && false, u || false]', [[1, '?'], false, '?']],
  [
    '[try(u.a, 1), can(u.a), try(id, 1) == id, try([u], 1), length(toset([u, "a"])), compact([u])]',
    ['?', '?', true, ['?'], '?', '?'],
  ],
  ['[id == id, id == id2, id == null, id == "", id == "vpc-1", u == null]', [true, false, false, false, '?', '?']],
  [
    '["a-${id}" == "a-${id2}", "a-${u}" == "b", startswith("ab${u}", "a"), "a-${u}" == "a-1"]',
    [false, false, true, '?'],
  ],
  ['{ for i, z in slice(zones, 0, 2) : "n-${z}" => i }["n-${element(zones, 1)}"]', 1],
  ['[length(toset([id, id2, id])), [for i, x in [id, id2] : i if x == id2], length(zones)]', [2, [1], '?']],
  ['[lookup({ (id) = 1 }, id2, 2), lookup({ (id) = 1 }, "a", 2)]', [2, '?']],
  ['jsondecode("{\\"a\\": \\"x${u}\\", \\"b\\": ${u}, \\"c\\": 1}")', { a: 'x?', b: '?', c: 1 }],
  ['yamldecode("a: x${u}\\nb: 1")', { a: 'x?', b: 1 }],
  ['[tolist(toset([id, id2]))[0], sort([id, id2])[0], values({ (id) = 1, (id2) = 2 })[0]]', ['?', '?', '?']],
  ['[element([for x in toset([id, id2]) : 1], 0), flatten([toset([id, id2])[*]])[0]]', ['?', '?']],
  ['[for i, x in concat(sort([id, id2]), []) : i]', ['?', '?']],
  ['[length(sort([id, id2])), [for x in toset([id, id2]) : 1 if x == id][0]]', [2, 1]],
  ['[sort(["b-${id}", "a-${id2}"])[0], values({ (zones[1]) = 1, (zones[0]) = 0 })[0]]', ['a-?', 0]],
  ['[zones[0] == zones[1], zones[0] == otherZones[1], element(zones, 3) == zones[0]]', [false, '?', '?']],
  ['[min(length(zones), 3), min(length(zones), 4), length(zones) >= 3, 3 < length(zones)]', [3, '?', true, '?']],
  ['[join("\\n", concat(["a"], u)), join(",", concat(["a"], u))]', ['?\na', '?']],
  ['[replace("a\\r\\n${u}", "\\r\\n", ";"), replace("a${u}", "ab", ""), replace(u, " ", "") == u]', ['a;?', '?', '?']],
  ['[provider::aws::arn_parse("a"), uuid() == uuid()]', ['?', '?']],
])('%s is unknown only where it must be', (text, expected) => {
  expect(plain(valueOf(text))).toEqual(expected);
});

test('a list that is partly unknown keeps the items that it is known to hold', () => {
  const { items } = nodeOf(valueOf('[for x in concat(["a"], u) : upper(x)]'));
  expect(items).toMatchObject([{ text: 'A' }, { kind: 'unknown', mayBeAbsent: true }]);
});

const FILES = {
  'a.json': '{\n  "x": "a\\tHERE",\n  "n": 99999\n}',
  'a.yaml': 'a:\n  - |\n    x\n    y HERE\n',
  'a.csv': 'a,b\r\n1,"x""HERE"\r\n',
  'a.rules': 'one\ntwo HERE\n',
  'a.tftpl': '%{ for x in list ~}\npass ${x} end\n%{ endfor ~}\n',
  'b.tftpl': '{"a":\n "${x} HERE"}',
};

test.each([
  ['"\\n$${ HERE"', 'HERE', 'main.tf:1:8'],
  ['<<-EOT\n    a\n    b HERE\n    EOT', 'HERE', 'main.tf:3:7'],
  ['join("\\n", ["x", file("a.rules")])', 'HERE', 'a.rules:2:5'],
  ['upper(trimspace(split("\\n", replace(file("a.rules"), "o", "00"))[1]))', 'HERE', 'a.rules:2:5'],
  ['replace(file("a.rules"), "/two (.*)/", "$1")', 'HERE', 'a.rules:2:5'],
  ['merge({}, jsondecode(file("a.json"))).x', 'HERE', 'a.json:2:12'],
  ['format("port %d", jsondecode(file("a.json")).n)', '99999', 'a.json:3:8'],
  ['jsondecode(jsonencode([tostring(jsondecode(file("a.json")).n)]))[0]', '99999', 'a.json:3:8'],
  ['yamldecode(file("a.yaml")).a[0]', 'HERE', 'a.yaml:4:7'],
  ['csvdecode(file("a.csv"))[0].b', 'HERE', 'a.csv:2:7'],
  ['jsondecode(templatefile("b.tftpl", { x = u })).a', 'HERE', 'b.tftpl:2:8'],
  ['templatefile("a.tftpl", { list = ["HERE"] })', 'HERE', 'main.tf:1:36'],
  ['templatefile("a.tftpl", { list = ["HERE"] })', 'HERE end', 'a.tftpl:2:10'],
])('in %j, %s was written at %s', (text, part, place) => {
  const source = sourceOf(nodeOf(valueOf(text, FILES)));
  const start = source.text.indexOf(part);
  expect(formatPlace(placeOf({ source, start, end: start + part.length }))).toBe(place);
});

test('an error stands at its own expression, and the rest keeps its value', () => {
  const { value, problems } = evaluated(
    '[1,\n{ port = 1 }.prot,\nfile("x"),\njsondecode(file("a.rules")), 2]',
    {},
    FILES,
  );
  expect(plain(value)).toEqual([1, '?', '?', '?', 2]);
  expect(problems.map(({ span, kind, message }) => `${formatPlace(placeOf(span))} ${kind} ${message}`)).toEqual([
    "main.tf:2:1 evaluation this object has no member 'prot'",
    "main.tf:3:1 file file(): there is no file 'x'",
    'a.rules:1:1 evaluation jsondecode(): invalid JSON: a value is missing',
  ]);
});

test.each([
  ...['secret', '"a ${secret}"', 'upper(secret)', '{ (secret) = 1 }', 'split("t", secret)', 'jsonencode([secret])'],
  ...[
    'secret + 1',
    '{}[secret]',
    'lookup({}, secret)',
    'cidrhost(secret, 1)',
    'file(secret)',
    'keys({ (secret) = 1 })',
  ],
  ...[
    '{ for x in [secret, secret] : x => 1 }',
    'join("", [secret])',
    'try(tonumber(secret))',
    'substr("a${secret}", 0, 5)',
  ],
  ...['jsondecode("[\\"${secret}\\"]")', '{ (secret) = 1 }.hanter2', 'formatlist("%s", [secret])'],
])('%s shows no secret', (text) => {
  const { value, problems } = evaluated(text, NAMES);
  const said = problems.map(({ message, help }) => message + help).join() + canonicalText(nodeOf(value));
  expect(said).not.toMatch(/hun|er2(?!')/i);
});

test('the text around a secret is still known', () => {
  expect(nodeOf(valueOf('"a ${secret} b"')).text).toMatch(/^a \$\{sensitive\.\d+\} b$/);
});

test('an object type fills in defaults, converts members and drops the undeclared', () => {
  const { tree } = parseExpression({
    text: 'list(object({ a = string, b = optional(object({ c = optional(number, 5) }), {}), d = optional(bool) }))',
  });
  const type = readType(tree, (problem) => expect(problem).toBeUndefined());
  expect(plain(convert(valueOf('[{ a = 1, b = null, z = 2 }]'), type))).toEqual([{ a: '1', b: { c: 5 }, d: null }]);
  expect(() => convert(valueOf('[{}]'), type)).toThrow("lacks the attribute 'a'");
});

test.each([
  ['[for a in [range(1000)] : setproduct(a, a, a)]', 'items in one value'],
  [`jsonencode(${'[for a in ['.repeat(30)}1${'] : [a, a]]'.repeat(30)})`, 'items in one value'],
  [`${'[for a in '.repeat(30)}[format("%9999s", "")]${' : "${a}${a}"]'.repeat(30)}`, 'characters in one string'],
  ['try(1e999999999, 0)', 'digits in one number'],
  ['templatefile("loop", {})', 'levels of expressions'],
])('%s is refused by name', (text, limit) => {
  expect(() => evaluated(text, {}, { loop: '${templatefile("loop", {})}' })).toThrow(limit);
});
