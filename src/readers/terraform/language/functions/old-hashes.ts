// A file of its own, so that the command's bundle can hold this much of the library and load it on first use.
export { md5, sha1 } from '@noble/hashes/legacy';
