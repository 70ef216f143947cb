export type { IpSetParseOptions } from './block';
export { Cidr, type CidrParseOptions } from './cidr';
export { IpAddress, type IpVersion } from './ip-address';
export { IpRange } from './ip-range';
export { IpSet, type IpSetLike } from './ip-set';
export type { Parsed, ParseFailure } from './parsed';
export { PortSet, type PortRange, type PortSetLike } from './port-set';
