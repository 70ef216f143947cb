/** Lints small files with the built command, then saves the bytecode of all that ran. The build bundles and runs this. */
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import os from 'node:os';
import path from 'node:path';
import { cacheFileOf, runBundle } from '../src/cli/code-cache';

const SAMPLES = {
  'sample.rules': String.raw`
pass tls $HOME_NET any -> $EXTERNAL_NET 443 (msg:"a"; flow:established,to_server; tls.sni; dotprefix; content:".example.com"; nocase; endswith; sid:1; rev:1;)
alert http [10.0.0.0/8,!10.0.9.0/24] any -> any [80,8000:8080] (msg:"b"; http.uri; content:"/a|20|"; depth:9; fast_pattern; pcre:"/^a[0-9]+/R"; threshold:type limit, track by_src, count 1, seconds 9; reference:url,example.com; classtype:misc-activity; metadata:a b; sid:2;)
alert udp any any <> any 53 (dsize:>9; byte_test:1,&,1,2; content:"a"; content:!"b"; distance:0; within:9; isdataat:!1,relative; flowbits:set,a; sid:3;)
alert udp any any <> any 53 (content:"a"; byte_jump:1,0,relative; pcre:"/(?:\d|\x2e)+$/"; sid:5;)
alert http any any -> any any (urilen:>9; content:"a"; http_uri; http.host; content:"a.example"; bsize:9; sid:6;)
alert dns $HOME_NET any -> any any (dns.query; content:"a"; startswith; pcre:"/(?P<n>a{1,2})[^\s]\.b/i"; xbits:set,a,track ip_src; target:src_ip; sid:10;)
alert tls $HOME_NET any -> any any (ssl_state:client_hello; ja3.hash; content:"00000000000000000000000000000000"; priority:1; sid:11;)
alert http any any -> any any (file.data; byte_extract:1,0,n; base64_decode; base64_data; content:"a"; offset:1; sid:12;)
reject tcp any any -> any !443 (app-layer-protocol:tls; geoip:dst,US; sid:13;)
drop ip any any <> any any (ip_proto:gre; sid:14;)
pass tcp 10.0.0.0/9 any -> any 22 (flow:to_server; sid:7;)
pass tcp 10.128.0.0/9 any -> any 22 (flow:to_server; sid:8;)
drop ssh 10.0.0.0/8 any -> any 22 (sid:9;)
drop tcp 10.0.0.1/8 any -> any any (flags:S; sid:3;)
drop ip any any -> any any (sid:4;)
`,
  'sample.fw': 'pass tls from 10.0.0.0/16 host .example.com\ndrop ip\n',
};

const bundle = path.resolve(process.argv[2]!);
const folder = mkdtempSync(path.join(os.tmpdir(), 'rulekit-build-'));
for (const [name, text] of Object.entries(SAMPLES)) writeFileSync(path.join(folder, name), text);
const setFlags = (...flags: string[]): void =>
  void process.argv.splice(2, Infinity, 'lint', folder, '--no-config', ...flags);
setFlags('--order', 'strict');
const script = runBundle(bundle);
setFlags('--format', 'json');
script.runInThisContext()(createRequire(bundle));

process.on('exit', (status) => {
  rmSync(folder, { recursive: true });
  writeFileSync(cacheFileOf(bundle), script.createCachedData());
  // The samples have findings on purpose.
  if (status === 1) process.exitCode = 0;
});
