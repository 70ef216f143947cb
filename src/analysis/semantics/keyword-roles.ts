import type { RuleOption } from '../../dsl/model/stateful-rule';
export interface Role { kind: 'no-effect'|'modifier'|'buffer'|'buffer-modifier'|'transform'|'unknown'|'test'; app?: string }
export function roleOf({keyword,value=''}: RuleOption): Role {
  if (/^(msg|sid|rev|gid|classtype|reference|metadata|priority|target|noalert|alert|fast_pattern|prefilter)$/.test(keyword) || (keyword==='flowbits' && !value.startsWith('is'))) return {kind:'no-effect'};
  if (/^(nocase|startswith|endswith|depth|offset|distance|within|rawbytes)$/.test(keyword)) return {kind:'modifier'};
  return {kind:'unknown'};
}
export function isAppProtocol(name: string): boolean { return /^(tls|http|ssh|dns|smtp|ftp|quic|http2|smb|ntp)$/.test(name); }
