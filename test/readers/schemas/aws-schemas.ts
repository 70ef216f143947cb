/** CloudFormation's resource schemas, as the validator inside aws-cdk-lib carries them, and the types that are read. */
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { Decompress } from 'fzstd';
import { readSource } from '../../../src/readers/read-source';
import { RESOURCE_READERS } from '../../../src/readers/resources/readers';
import { ENTRIES, ITEMS, type Constraints } from '../../../src/readers/resources/schema/shape';
import { Template } from '../../../src/readers/resources/template';
import { wholeNetworkOf } from '../../../src/services/vpc/whole-network';

export interface Schema {
  readonly type?: string;
  readonly constraints: Constraints;
  readonly required: readonly string[];
  /** Properties by name, or the one child `ITEMS` or `ENTRIES`. */
  readonly children: ReadonlyMap<string, Schema>;
}

const ZSTD_MAGIC = Buffer.from([0x28, 0xb5, 0x2f, 0xfd]);

/** The validator has no function that gives the schemas. They are one of the compressed frames in its binary. */
function unpackSchemas(): Record<string, any> {
  const cdk = path.dirname(require.resolve('aws-cdk-lib/package.json'));
  const binary = readFileSync(path.join(cdk, 'node_modules/@aws/cloudformation-validate/bindings_wasm_bg.wasm'));
  for (let at = binary.indexOf(ZSTD_MAGIC); at >= 0; at = binary.indexOf(ZSTD_MAGIC, at + 1)) {
    const chunks: Buffer[] = [];
    const isWanted = () => !chunks[0] || chunks[0].subarray(0, 200).includes('{"type_name":');
    const stream = new Decompress((chunk) => chunks.push(Buffer.from(chunk)));
    try {
      const next = binary.indexOf(ZSTD_MAGIC, at + 1);
      for (let from = at; from < next && isWanted(); from += 256) {
        stream.push(binary.subarray(from, Math.min(from + 256, next)));
      }
    } catch {
      // What follows the end of a frame is no frame.
    }
    if (chunks.length > 0 && isWanted()) return JSON.parse(Buffer.concat(chunks).toString());
  }
  throw new Error("the schemas are no longer in the binary of aws-cdk-lib's validator; find where they went");
}

const RAW = unpackSchemas();

const CONSTRAINTS = {
  enum: 'enum',
  pattern: 'pattern',
  minLength: 'min_length',
  maxLength: 'max_length',
  minimum: 'minimum',
  maximum: 'maximum',
  minItems: 'min_items',
  maxItems: 'max_items',
  uniqueItems: 'unique_items',
};

function convert(raw: any, definitions: any, within: readonly string[]): Schema {
  const { ref_name: name, ...own } = raw;
  if (name && !within.includes(name)) return convert({ ...definitions[name], ...own }, definitions, [...within, name]);
  const variants: Schema[] = [...(raw.one_of ?? []), ...(raw.any_of ?? [])].map((each) =>
    convert(each, definitions, within),
  );
  const children = new Map(variants.flatMap((variant) => [...variant.children]));
  for (const [key, child] of Object.entries(raw.properties ?? {})) {
    children.set(key, convert(child, definitions, within));
  }
  if (raw.items) children.set(ITEMS, convert(raw.items, definitions, within));
  const [keyPattern, entry] = Object.entries(raw.pattern_properties ?? {})[0] ?? [];
  if (entry) children.set(ENTRIES, convert(entry, definitions, within));
  const constraints = Object.entries(CONSTRAINTS)
    .map(([ours, theirs]) => [
      ours,
      ours === 'enum' ? (raw.enum ?? raw.enum_case_insensitive)?.map(String) : raw[theirs],
    ])
    // A least length of 0, and the like, demands nothing.
    .filter(([ours, value]) => value || (ours === 'minimum' && value === 0) || (ours === 'maximum' && value === 0));
  const demandsKeys = entry && raw.additional_properties === false;
  return {
    type: raw.type ?? variants[0]?.type,
    constraints: { ...Object.fromEntries(constraints), ...(demandsKeys ? { keyPattern } : {}) },
    required: raw.required ?? [],
    children,
  };
}

export function schemaOf(type: string): Schema {
  const { properties, required, definitions } = RAW[type];
  return convert({ type: 'object', properties, required }, definitions, []);
}

/** The dotted paths of what AWS reports of a resource, and a template does not give. */
export function attributesOf(type: string): readonly string[] {
  return RAW[type].read_only_properties ?? [];
}

export const EVERY_TYPE = Object.keys(RAW).sort();

/** The dotted paths of the properties whose change replaces a resource. */
export function createOnlyOf(type: string): { always: readonly string[]; sometimes: readonly string[] } {
  return {
    always: RAW[type].create_only_properties ?? [],
    sometimes: RAW[type].conditional_create_only_properties ?? [],
  };
}

const SUBJECT = { Ref: 'Subject' };

/** The types that count only through another resource, each with one that names it as `Subject`. */
export const REFERRERS: Record<string, object> = {
  'AWS::EC2::LaunchTemplate': {
    Type: 'AWS::EC2::Instance',
    Properties: { SubnetId: 'subnet-1', LaunchTemplate: { LaunchTemplateId: SUBJECT } },
  },
  'AWS::AutoScaling::LaunchConfiguration': {
    Type: 'AWS::AutoScaling::AutoScalingGroup',
    Properties: { VPCZoneIdentifier: ['subnet-1'], LaunchConfigurationName: SUBJECT },
  },
  'AWS::RDS::DBSubnetGroup': { Type: 'AWS::RDS::DBInstance', Properties: { DBSubnetGroupName: SUBJECT } },
  'AWS::ElastiCache::SubnetGroup': {
    Type: 'AWS::ElastiCache::CacheCluster',
    Properties: { CacheSubnetGroupName: SUBJECT },
  },
};

/** Every type that a reader names or asks a template for, so that a new reader joins these tests by being there. */
export function typesRead(): string[] {
  return typesAskedFor(Object.keys(REFERRERS), (model) => wholeNetworkOf([model]));
}

/** Those that `lint` holds to their schemas. Groups, ACLs and workloads are read only for the whole network. */
export function typesLinted(): string[] {
  return typesAskedFor([], () => undefined);
}

function typesAskedFor(more: string[], use: (model: ReturnType<typeof readSource>) => unknown): string[] {
  const types = new Set([...RESOURCE_READERS.flatMap((reader) => reader.types), ...more]);
  const asked = jest.spyOn(Template.prototype, 'ofType');
  for (let before = 0; types.size > before;) {
    before = types.size;
    const Resources = Object.fromEntries([...types].map((Type, index) => [`R${index}`, { Type }]));
    use(readSource({ file: 'all.json', text: JSON.stringify({ Resources }) }));
    for (const [type] of asked.mock.calls) types.add(type);
  }
  asked.mockRestore();
  return [...types].filter((type) => type in RAW).sort();
}

/** Each value that a schema describes, with the steps that lead to it. */
export function* placesIn(schema: Schema, steps: readonly string[] = []): Iterable<[readonly string[], Schema]> {
  for (const [step, child] of schema.children) {
    yield [[...steps, step], child];
    yield* placesIn(child, [...steps, step]);
  }
}

/** Properties that hold a value at the end of some steps, and whatever is required beside it, as unknown values. */
export function holding(schema: Schema, [step, ...rest]: readonly string[], value: unknown): unknown {
  if (step === undefined) return value;
  const child = schema.children.get(step);
  const inner = child ? holding(child, rest, value) : value;
  if (step === ITEMS) return [inner];
  if (step === ENTRIES) return { Name: inner };
  return { ...Object.fromEntries(schema.required.map((key) => [key, { 'Fn::ImportValue': key }])), [step]: inner };
}
