import { existsSync, readdirSync, realpathSync } from 'node:fs';
import path from 'node:path';
import { InputError } from '../base/errors';
import { parseJson } from '../readers/document/json';
import { membersAt, textAt, type Node } from '../readers/document/node';
import { statOf } from './disk-loader';
import { accessing, readTextFile } from './text-file';

/** Asked about each file and folder that is met in a folder, before it is read. */
export type IsIgnored = (path: string) => boolean;

/** Folders of other people's code, and of tools' own records. */
const PASSED_OVER = new Set(['node_modules', '.git', '.terraform']);

/** A rewrite's new text has this name, with the ID of its process, until it is complete. */
export const TEMPORARY_NAME = /^\.rulekit-(\d+)\.tmp$/;
export const temporaryName = (pid: number): string => `.rulekit-${pid}.tmp`;

/**
 * The paths under a folder that may be files, in a fixed order. Links are followed, and each folder is visited once.
 * Of a cloud assembly, only the templates that its manifest names: it also holds assets and earlier runs' templates.
 */
export function filesUnder(folder: string, isIgnored: IsIgnored, visited = new Set<string>()): string[] {
  const real = accessing(folder, () => realpathSync(folder));
  if (visited.has(real)) return [];
  visited.add(real);
  const names = assemblyEntries(folder) ?? accessing(folder, () => readdirSync(folder)).sort();
  return names.flatMap((name) => {
    const entry = path.join(folder, name);
    if (PASSED_OVER.has(name) || TEMPORARY_NAME.test(name) || isIgnored(entry)) return [];
    const stats = statOf(entry);
    if (stats?.isDirectory()) return filesUnder(entry, isIgnored, visited);
    // Opening a pipe or a device could wait for ever. What cannot be examined is left to fail when it is read.
    return !stats || stats.isFile() ? [entry] : [];
  });
}

/** The templates and nested assemblies of a cloud assembly, or `undefined` for any other folder. */
export function assemblyEntries(folder: string): string[] | undefined {
  if (!existsSync(path.join(folder, 'cdk.out'))) return undefined;
  const artifacts = [...membersAt(jsonIn(folder, 'manifest.json'), 'artifacts').values()];
  if (artifacts.length === 0) return undefined;
  const entries = artifacts.flatMap(({ node }) => {
    if (textAt(node, 'type') !== 'cdk:asset-manifest') {
      return textAt(node, 'properties', 'templateFile') ?? textAt(node, 'properties', 'directoryName') ?? [];
    }
    // The templates of nested stacks are published as assets.
    const assets = membersAt(jsonIn(folder, textAt(node, 'properties', 'file') ?? ''), 'files').values();
    const sources = [...assets].map((asset) => textAt(asset.node, 'source', 'path') ?? '');
    return sources.filter((source) => source.endsWith('.nested.template.json'));
  });
  return [...new Set(entries)].sort();
}

function jsonIn(folder: string, name: string): Node | undefined {
  try {
    return parseJson(readTextFile(path.join(folder, name)).source).roots[0];
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
