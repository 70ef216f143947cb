import { APPLICATION_NAMES, PROTOCOL_MEANT } from '../protocols';
import {
  type Argument,
  cached,
  commaParts,
  expected,
  firstOf,
  ignored,
  matching,
  noneOf,
  notOneOf,
  repeatIn,
  words,
} from './argument';
import {
  comparison,
  COMPARISON_FORM,
  decimal,
  judgeComparison,
  leadingDecimal,
  readCNumber,
  readComparison,
  outside,
  UINT32_MAX,
} from './integers';

const MODES = words('direction final original either to_server to_client');

/** The parts of an `app-layer-protocol` value such as `tls|http,final`. */
export function protocolTest(text: string): { names: string[]; qualifiers: string[]; modes: string[] } {
  const [names = '', ...rest] = text.split(',');
  const qualifiers = rest.filter((qualifier) => qualifier !== '');
  return { names: names.split('|'), qualifiers, modes: qualifiers.filter((qualifier) => qualifier !== 'exact') };
}

export const applicationProtocol: Argument = cached((text) => {
  const { names, qualifiers, modes } = protocolTest(text);
  const known = [...APPLICATION_NAMES, 'failed', 'unknown'];
  const complaint =
    firstOf(names, (name) => {
      if (known.includes(name)) return undefined;
      const meant = PROTOCOL_MEANT.get(name);
      return {
        ...notOneOf(name, known, 'an application protocol'),
        ...(meant && { help: `did you mean '${meant}'?` }),
      };
    }) ??
    firstOf(modes, (mode) => {
      if (known.includes(mode)) return { help: "put '|' between protocols" };
      if (mode[0] === '!') return { help: 'repeat the option for each protocol that is negated' };
      return MODES.includes(mode) ? undefined : notOneOf(mode, [...MODES, 'exact'], 'a mode');
    });
  if (complaint) return complaint;
  if (modes.length > 1) return { message: 'more than one mode is given', help: 'keep one' };
  if (!names.includes('http') || !qualifiers.includes('exact')) return undefined;
  return { message: "no flow is exactly 'http'", help: "write 'http1' or 'http2'" };
});

export const uriLength: Argument = (text) => {
  const test = readComparison(text);
  if (!test) return expected(COMPARISON_FORM);
  // Unlike the other keywords, this one takes a range whatever its ends are.
  const widened = test.operator === 'range' ? { ...test, operator: '=' as const } : test;
  const rest = test.rest.replace(/^\s*,\s*(raw|norm)/, '');
  return judgeComparison(widened, 65535n) ?? ignored(rest, "the length, and perhaps ',raw' or ',norm'");
};

/** A number, or one of the names in any letter case. */
export function numberOrName(highest: number, names: string, rest: 'refused' | 'ignored'): Argument {
  return (text) => {
    if (/^\+?\d/.test(text)) return (rest === 'ignored' ? leadingDecimal(0, highest) : decimal(highest))(text);
    return words(names.toLowerCase()).includes(text.toLowerCase()) ? undefined : noneOf(text, names);
  };
}

/** A comparison, or a list of flags that may each be negated. */
export function flagList(names: string): Argument {
  return (text) => {
    if (!/^!?[a-z]/i.test(text)) return comparison(8)(text);
    const known = words(names);
    // The engine needs nothing between two flags.
    const flag = new RegExp(`${known.toSorted((a, b) => b.length - a.length).join('|')}|[^\\s,!]+`, 'g');
    const flags = text.match(flag) ?? [];
    return (
      firstOf(flags, (name) => (known.includes(name) ? undefined : notOneOf(name, known, 'a flag'))) ?? repeatIn(flags)
    );
  };
}

/** A value, then perhaps which of several it is compared with. */
export function indexed(value: Argument): Argument {
  return (text) => {
    const [first = '', index = 'any', extra] = text.split(',');
    return extra === undefined && /^(any|all|[+-]?\d+)$/.test(index)
      ? value(first)
      : expected("a value, then perhaps ',any', ',all' or an index");
  };
}

const HTTP2_SETTINGS = words(
  'HEADER_TABLE_SIZE ENABLE_PUSH MAX_CONCURRENT_STREAMS INITIAL_WINDOW_SIZE MAX_FRAME_SIZE MAX_HEADER_LIST_SIZE ' +
    'ENABLE_CONNECT_PROTOCOL NO_RFC7540_PRIORITIES',
).map((name) => `SETTINGS_${name}`);

export const http2Setting: Argument = (text) => {
  const name = /^[^ <>=-]*/.exec(text)![0];
  return HTTP2_SETTINGS.includes(name.toUpperCase()) ? undefined : notOneOf(name, HTTP2_SETTINGS, 'a setting');
};

const DNP3_INDICATORS = words(
  'device_restart device_trouble local_control need_time class_3_events class_2_events class_1_events all_stations ' +
    'reserved_1 reserved_2 config_corrupt already_executing event_buffer_overflow parameter_error object_unknown ' +
    'no_func_code_support',
);

export const dnp3Indicators: Argument = (text) => {
  const number = readCNumber(text);
  if (number?.rest === '') return outside(number.value, 0, 65535);
  return firstOf(commaParts(text).filter(Boolean), (name) =>
    DNP3_INDICATORS.includes(name.toLowerCase()) ? undefined : notOneOf(name, DNP3_INDICATORS, 'an indicator'),
  );
};

const MODBUS_RANGE = String.raw`[<>]?\d+(<>\d+)?`;
const MODBUS_FUNCTION = String.raw`function\s*(\d+(\s*,\s*subfunction\s+\d+)?|!?\s*(assigned|unassigned|public|user|reserved|all))`;
const MODBUS_ADDRESS = String.raw`\s*,\s*address\s+${MODBUS_RANGE}`;
const MODBUS_ACCESS =
  String.raw`access\s*(read(\s*(discretes|coils|input|holding))?(${MODBUS_ADDRESS})?` +
  String.raw`|write(\s*(coils|holding))?(${MODBUS_ADDRESS}(\s*,\s*value\s+${MODBUS_RANGE})?)?)`;
const MODBUS_TEST = `(${MODBUS_FUNCTION}|${MODBUS_ACCESS})`;

export const modbus: Argument = (text) => {
  const form = new RegExp(String.raw`^(unit\s+${MODBUS_RANGE}(\s*,\s*${MODBUS_TEST})?|${MODBUS_TEST})$`);
  if (!form.test(text)) return expected("'unit 1', 'function 3' or 'access write coils, address 100, value 1'");
  const code = Number(/\bfunction\s*(\d+)/.exec(text)?.[1] ?? 1);
  return outside(code, 1, 255) ?? firstOf(text.match(/\d+/g) ?? [], decimal(65535));
};

export const cipService: Argument = (text) => {
  const service = /^(\d+)(\s*,\s*\d+(\s*,\s*!?\d+)?)?$/.exec(text)?.[1];
  return service ? decimal(127)(service) : expected('a service, then perhaps a class and an attribute, as numbers');
};

const UUID = /^([\da-f]{32}|(urn:uuid:)?[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12})$/i;

export const dcerpcInterface: Argument = (text) => {
  const [uuid = '', version, extra] = text.replace(/,any_frag$/, '').split(',');
  const form = expected("a UUID, then perhaps a version such as ',>1' and ',any_frag', with no blanks");
  return UUID.test(uuid) && extra === undefined && !comparison(16)(version ?? '1') ? undefined : form;
};

export const dnp3Object: Argument = (text) => {
  const numbers = text.split(',').map(readCNumber);
  if (numbers.length === 2 && numbers.every((read) => read?.rest === '' && !outside(read.value, 0, 255))) {
    return undefined;
  }
  const help = "write a group and a variation, as in '1,2'";
  return { message: 'Suricata ignores this option', help, sloppy: true, leftOut: true };
};

export const dcerpcOperations: Argument = (text) =>
  firstOf(text.split(','), (part) => {
    const [, first, last = first] = /^\+?(\d+)(?:-(\d+))?$/.exec(part) ?? [];
    const valid = Number(first) <= Number(last) && Number(last) <= UINT32_MAX;
    return valid ? undefined : expected("numbers and ranges with no blanks, as in '1,5-9'");
  });

export const ikeAttribute = matching(
  /^(alg_(enc|hash|auth|dh|prf)|sa_(group_type|life_type|life_duration|key_length|field_size))\s*=\s*\d+$/,
  "an attribute and a number, as in 'alg_enc=7'",
);

export const kerberosEncryption = matching(
  /^(!?weak|(-?\d+|[a-z]\w*(-\w+)+)(\s*,\s*(-?\d+|[a-z]\w*(-\w+)+))*,?)$/,
  "'weak', '!weak', or a list of numbers and names such as 'rc4-hmac'",
);
