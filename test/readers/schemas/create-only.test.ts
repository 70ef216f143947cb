import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { CREATE_ONLY } from '../../../src/readers/cloudformation/replacements/table';
import { createOnlyOf, EVERY_TYPE } from './aws-schemas';

const FILE = path.join(__dirname, '../../../src/readers/cloudformation/replacements/table.ts');
const HEADING = `/**
 * For each firewall and network type, the properties that CloudFormation's schema marks as forcing a replacement. One
 * that ends in \`?\` does so only for some changes.
 * This file is generated: run \`UPDATE_GOLDEN=1 npx jest test/readers/schemas/create-only\`.
 */
export const CREATE_ONLY: Readonly<Record<string, string>> = {
`;

const EC2_WORDS =
  'VPC|Subnet|Route|Gateway|NetworkAcl|NetworkInterface|SecurityGroup|EIP|IPAM|Vpn|VPN|PrefixList|DHCP|FlowLog';
const COMPARED = new RegExp(`^AWS::(NetworkFirewall::|RAM::ResourceShare$|EC2::.*(${EC2_WORDS}))`);

function rowOf(type: string): string {
  const { always, sometimes } = createOnlyOf(type);
  const outermost = always.filter((each) => !always.some((outer) => each.startsWith(`${outer}.`)));
  return [...outermost.sort(), ...sometimes.toSorted().map((each) => `${each}?`)].join(' ');
}

test('the properties that force a replacement are those of aws-cdk-lib (UPDATE_GOLDEN=1 rewrites them)', () => {
  const rows = EVERY_TYPE.filter((type) => COMPARED.test(type)).map((type) => [type, rowOf(type)]);
  // A path through the items of a list would need more than `valueAt` does.
  expect(rows.filter(([, row]) => row.includes('*'))).toEqual([]);
  if (!process.env.UPDATE_GOLDEN) return expect(CREATE_ONLY).toEqual(Object.fromEntries(rows));
  const lines = rows.map(([type, row]) => {
    const line = `  '${type}': '${row}',\n`;
    // This is where the formatter breaks a long line.
    return line.length > 121 ? line.replace(": '", ":\n    '") : line;
  });
  writeFileSync(FILE, `${HEADING}${lines.join('')}};\n`);
});
