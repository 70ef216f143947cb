/** Generates expressions from patterns, in which a word in angle brackets stands for any expression of that sort. */
import fc from 'fast-check';

export const FILES = {
  'data/a.json': '{"b": [1, 2.50, "x\\n\\u00e9"], "a": null, "b": 12345678901234567890}',
  'data/deep/b.rules': 'pass tcp $HOME_NET any -> any 80\r\n',
  'data/.hidden': '',
  'data/t.tftpl': '%{ for i, x in list ~}\r\n  ${i}: ${x} $${y}\r\n%{ endfor ~}\n ${~ name } \\n',
  'data/lone.tftpl': '${list}',
};

const words = (text: string) => text.trim().split(/\s+/);
const lines = (text: string) => text.trim().split(/\s*¦\s*|\s*\n\s*/);
const quoted = (...texts: string[]) => texts.map((text) => JSON.stringify(text));

const LEAVES = {
  n: words('0 1 2 3 7 10 9 -1 -7 0.1 0.2 1.50 1e3 255 1000000 9007199254740993'),
  i: words('0 1 2 3 -1 4'),
  s: [
    ...quoted(
      '',
      'a',
      'B',
      'b',
      'a,b,,c',
      ',',
      '10',
      '9',
      '1.0',
      'true',
      ' a b\n',
      'x<y>&"z"',
      'é',
      'ß',
      '😀a',
      'a/b/',
    ),
    ...quoted('$HOME_NET', '$${a} %%{b} 5%', 'foo-bar_baz qux', 'a\r\n\n', '/', 'aXbXc'),
  ],
  b: words('true false'),
  l: lines(
    '[] ¦ ["a"] ¦ ["b", "a", "b"] ¦ [10, 9, 1] ¦ ["10", "9", "B", "a"] ¦ ["", "a", null] ¦ [1, "a", true] ¦ [[1], [2, 3]]',
  ),
  m: lines(
    '{} ¦ { a = 1 } ¦ { b = "x", a = "y" } ¦ { a = null, c = 2 } ¦ { "10" : true, 9 = "b" } ¦ { a = ["x"], b = ["x", "y"] }',
  ),
  any: ['null'],
  cidr: quoted(
    '10.0.0.0/16',
    '10.1.2.3/24',
    '010.0.0.0/8',
    '0.0.0.0/0',
    '10.0.0.0/30',
    '2001:db8::/56',
    '10.0.0.0',
    '1.2.3.4/33',
  ),
  re: quoted('a', '[a-z]+', '(a)|(b)', '(?P<x>\\w)(?P<y>,)?', '', 'b*', '^.', '(', '\\s+$'),
  verb: quoted(
    ...words('%s %d %v %q %5s| %-5s| %03d %+d %x %#x %.2f %8.3f %t %#v %.1s %5v %[1]s%[1]s %%%s %b %o %z %s%s'),
  ),
  json: quoted(
    '[1, 2]',
    '{"a": {"b": null}}',
    '"\\ud83d\\ude00"',
    '1e2',
    '[1,]',
    '[1]]',
    '{} } x',
    '[1] // x',
    '{a: 1}',
    ' true ',
    '',
    '01',
    '-0.50',
  ),
  yaml: quoted(
    ...words(
      'yes n On 010 0o17 0x1F 1_000 1:30 2001-01-01 2001-1-2 ~ 1e3 .5 +1 1. "yes" 0b11 -0x1 tRUE [a,1] 10.0.0.0/8',
    ),
    ...[
      'on: 1\n"off": 2\n3: x',
      'a: 1\na: 2',
      'a: |\n  x\n   y\nb: >-\n  p\n  q\n',
      "- 'it''s'\n- \"a\\tb\"",
      'a: [',
      '!!str 1',
    ],
    'a: &x {k: 1}\nb:\n  <<: *x\n  j: 2',
  ),
  csv: quoted(
    'a,b\n1,2\n',
    'a,b\r\n"x,""y""",\r\n\r\n3,"p\r\nq"',
    'a\n1,2',
    'a,a\n',
    '',
    'a\nx"y',
    'a, b\n',
    'a,b\r1,2\r',
    'a\n"1"\r',
    'a\n1\r2\n\r',
    'a\r"1"',
  ),
  glob: quoted('*', '**', '**/*.rules', '*.{json,tftpl}', 'deep/*', '?.json', '[a-l]*', './a.json', '*/*'),
  path: quoted(...Object.keys(FILES), 'none'),
};

const PATTERNS = {
  n: lines(`
    <n> + <n> ¦ <n> - <n> * <n> ¦ (<n>) / 3 ¦ <n> / 4 ¦ <i> % 3 ¦ -(<n>) ¦ <s> + 1 ¦ length(<s>) ¦ length(<l>) ¦ length(<m>)
    abs(<n>) ¦ ceil(<n>) ¦ floor(<n>) ¦ signum(<i>) ¦ max(<n>, <n>) ¦ min(<l>...) ¦ sum(<l>) ¦ pow(2, <i>) ¦ log(8, 2)
    parseint(<s>, 16) ¦ tonumber(<s>) ¦ index(<l>, <any>) ¦ (<b> ? <n> : <n>)`),
  b: lines(`
    <any> == <any> ¦ (<l>) != (<l>) ¦ (<s>) == (<s>) ¦ <n> < <n> ¦ <n> >= <n> ¦ <b> && <b> ¦ <b> || <b> && <b> ¦ !(<b>)
    can(<any>) ¦ contains(<l>, <s>) ¦ startswith(<s>, <s>) ¦ endswith(<s>, <s>) ¦ strcontains(<s>, <s>) ¦ tobool(<s>)
    alltrue([<b>, <b>]) ¦ anytrue([<b>, null]) ¦ fileexists(<path>)`),
  s: [
    ...lines(`
    "a\${<any>}b" ¦ "\${<s>}\${<n>}" ¦ "a \${~ <s> ~} b" ¦ "%{ if <b> }y %{~ else } n%{ endif }" ¦ (<b> ? <s> : <n>)
    "%{ for k, v in <l> }\${k}=\${v},%{ endfor }" ¦ upper(<s>) ¦ lower(<s>) ¦ title(<s>) ¦ strrev(<s>) ¦ chomp(<s>)
    trimspace(<s>) ¦ trim(<s>, <s>) ¦ trimprefix(<s>, <s>) ¦ trimsuffix(<s>, <s>) ¦ substr(<s>, <i>, <i>) ¦ join(<s>, <l>)
    indent(2, <s>) ¦ replace(<s>, <s>, <s>) ¦ replace(<s>, "/\${<re>}/", "[$1$x$0]") ¦ format(<verb>, <n>) ¦ format(<verb>, <any>)
    tostring(<any>) ¦ jsonencode(<any>) ¦ base64encode(<s>) ¦ base64decode(base64encode(<s>)) ¦ base64decode(<s>) ¦ urlencode(<s>)
    md5(<s>) ¦ sha1(<s>) ¦ sha256(<s>) ¦ basename(<s>) ¦ dirname(<s>) ¦ coalesce(<s>, <s>) ¦ file(<path>)
    cidrsubnet(<cidr>, <i>, <i>) ¦ cidrhost(<cidr>, <i>) ¦ cidrnetmask(<cidr>) ¦ templatefile(<path>, { list = <l>, name = <s> })`),
    '(<<-EOT\n    a \\n\n\n  \n      ${<s>}\n   b\n  EOT\n)',
    '(<<-EOT\n    %{ for v in <l> ~}\n    x ${v}\n    %{~ endfor }\n    y\n    EOT\n)',
    '(<<-EOT\n  a\n${<s>}\n  EOTb\nEOT\n)',
    '(<<EOT\r\n  a\r\n  %{~ if <b> ~}\r\n  b\r\n%{~ endif }\r\nEOT\r\n)',
  ],
  l: lines(`
    [<any>, <any>] ¦ [<s>, <s>, <s>,] ¦ [<m>, <m>] ¦ [for v in <l> : <any> if <b>] ¦ [for k, v in <m> : [k, v]] ¦ [for k, v in <l> : k]
    (<any>)[*] ¦ [<m>, <m>][*].a ¦ (<l>).*.a[0] ¦ (<b> ? <l> : <l>) ¦ tolist(<l>) ¦ toset(<l>) ¦ concat(<l>, <l>) ¦ flatten([<l>, <any>])
    compact(<l>) ¦ distinct(<l>) ¦ sort(<l>) ¦ reverse(<l>) ¦ slice(<l>, <i>, <i>) ¦ chunklist(<l>, <i>) ¦ coalescelist(<l>, <l>)
    keys(<m>) ¦ values(<m>) ¦ split(<s>, <s>) ¦ range(<i>) ¦ range(<i>, <i>, <i>) ¦ setunion(<l>, <l>) ¦ setsubtract(<l>, <l>)
    setintersection(<l>, <l>) ¦ setproduct(<l>, <l>) ¦ matchkeys(<l>, <l>, <l>) ¦ regexall(<re>, <s>) ¦ formatlist("%s-%v", <l>, <any>)
    cidrsubnets(<cidr>, <i>, <i>, 2) ¦ csvdecode(<csv>) ¦ fileset("data", <glob>)`),
  m: lines(`
    { a = <any>, (<s>) = <any> } ¦ { for v in <l> : v => <n> } ¦ { for k, v in <l> : v => k... } ¦ merge(<m>, <m>) ¦ merge(<m>, null)
    tomap(<m>) ¦ zipmap(<l>, <l>) ¦ transpose(<m>) ¦ (<b> ? <m> : <m>)`),
  any: lines(`
    (<n>) ¦ <s> ¦ (<b>) ¦ <l> ¦ <m> ¦ (<n>) ¦ <s> ¦ <l> ¦ <m> ¦ (<l>)[<i>] ¦ (<m>)[<s>] ¦ (<m>).a ¦ (<l>).0 ¦ "\${<any>}" ¦ try(<any>, <any>)
    lookup(<m>, "a", <any>) ¦ element(<l>, <i>) ¦ one(<l>) ¦ regex(<re>, <s>) ¦ jsondecode(<json>) ¦ jsondecode(jsonencode(<any>))
    yamldecode(<yaml>) ¦ (<b> ? <any> : null) ¦ coalesce(null, <any>) ¦ nonsensitive(sensitive(<s>))`),
};

function expand(sort: string, depth: number, next: () => number): string {
  const stops = !PATTERNS[sort] || (sort === 'any' ? next() % 12 === 0 : depth <= 0 || (depth < 2 && next() % 2 === 0));
  const choices = stops
    ? LEAVES[sort]
    : sort === 'any' && depth <= 0
      ? ['<n>', '<s>', '<b>', '<l>', '<m>']
      : PATTERNS[sort];
  const choice = choices[next() % choices.length];
  return stops ? choice : choice.replace(/<([a-z]+)>/g, (_, inner) => expand(inner, depth - 1, next));
}

/** Many are wrong on purpose, since `try` and `can` turn an error into a value. */
export const expressions = fc
  .tuple(fc.constantFrom('n', 'b', 's', 's', 'l', 'l', 'm', 'any'), fc.infiniteStream(fc.noBias(fc.nat(1e6))))
  .map(([sort, numbers]) => expand(sort, 2 + (numbers.next().value % 2), () => numbers.next().value));
