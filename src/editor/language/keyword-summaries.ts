/**
 * What each of Suricata's keywords is for, by its main spelling. Each text is Markdown. All that the keyword table
 * knows, such as a keyword's protocols and direction, is added from there, and a keyword that is not here gets that alone.
 */
export const KEYWORD_SUMMARIES: ReadonlyMap<string, string> = new Map(
  `
  msg  The text of the alert in the log.
  sid  The rule's ID, which no other rule of the group may have.
  rev  The revision of the rule.
  gid  The ID of the group of rules that this one belongs to.
  priority  In action order, ranks the rules of one action: 1 goes first.
  classtype  Names the class of the alert, which also gives the rule a priority.
  reference  Points to more about the alert, as in \`url,example.com/page\`.
  metadata  Pairs of a key and a value, with commas between them, which go into the alert.
  target  Says which side is the victim: \`src_ip\` or \`dest_ip\`.
  alert  Makes the rule write an alert, which a \`pass\` does not otherwise do.
  noalert  Keeps the rule from writing an alert.
  requires  Makes an engine that lacks a version, a feature or a keyword skip the rule.
  prefilter  Uses the test before it to choose the packets that the rule is tried on.
  fast_pattern  Uses the content before it to choose the packets that the rule is tried on.
  threshold  Limits how often the rule alerts, as in \`type limit, track by_src, count 1, seconds 60\`.
  detection_filter  Lets the rule act only once it has matched a number of times within a period.
  bypass  Stops the inspection of the rest of the connection.
  config  Changes how the engine logs or tracks what matches.
  tag  Logs the further packets of the session or the host.
  nfq_set_mark  Sets a Netfilter mark on the packet.
  replace  Overwrites the content before it with as many other bytes.
  aws_url_category  Matches a request whose URL is in one of AWS's categories. HTTPS needs TLS inspection.
  aws_domain_category  Matches a TLS or HTTP request whose host is in one of AWS's categories.
  aws_route_53_resolved_domain  Matches when Route 53 Resolver gave the destination address for this name.
  aws_firewall_endpoint_vpc  Matches traffic at the firewall's endpoints in these VPCs, as in \`[vpc-1,vpc-2]\`.

  content  Looks for these bytes in the sticky buffer before it, or else in the payload. Hex stands between bars.
  pcre  Matches a regular expression, written as \`"/pattern/flags"\`.
  isdataat  Tests whether there is still data at an offset.
  bsize  Tests the length of the sticky buffer.
  absent  Matches when the message does not have the sticky buffer at all.
  entropy  Tests how random the bytes are, from 0 to 8.
  base64_decode  Decodes Base64, for the tests after \`base64_data\`.
  base64_data  What \`base64_decode\` decoded.
  byte_test  Reads a number from the data, and compares it.
  byte_jump  Reads a number from the data, and moves on by that many bytes.
  byte_extract  Reads a number from the data, and names it for later options.
  byte_math  Reads a number from the data, computes with it, and names the result.
  dataset  Looks the sticky buffer up in a set, or adds it to one.
  datarep  Tests the reputation that a list gives the sticky buffer.
  lua  Runs a Lua script as a test.
  nocase  Ignores letter case.
  startswith  The content must be at the start of the buffer.
  endswith  The content must be at the end of the buffer.
  rawbytes  Does nothing, and is accepted for Snort's rules.
  depth  The content must lie within this many bytes, counted from the start or from \`offset\`.
  offset  The search for the content starts this many bytes into the buffer.
  distance  The content must start at least this many bytes after the one before it.
  within  The content must end within this many bytes after the one before it, and its \`distance\`.
  pkt_data  The payload again, which ends the sticky buffer before it.
  frame  A named part of a protocol's stream, such as its header.

  dotprefix  Puts a dot in front, so that \`.example.com\` matches the name itself as well as its subdomains.
  domain  Keeps only the registered domain of a name.
  tld  Keeps only the public suffix of a name.
  url_decode  Decodes \`%XX\` and \`+\`.
  header_lowercase  Puts the names of HTTP headers in lower case.
  strip_pseudo_headers  Removes the headers of HTTP/2 that start with a colon.
  to_md5  Replaces the bytes with their MD5 hash.
  to_sha1  Replaces the bytes with their SHA-1 hash.
  to_sha256  Replaces the bytes with their SHA-256 hash.
  to_lowercase  Puts letters in lower case.
  to_uppercase  Puts letters in upper case.
  strip_whitespace  Removes all white space.
  compress_whitespace  Cuts each run of white space to one character.
  pcrexform  Keeps only what the first group of a regular expression captures.
  xor  Decodes the bytes with a repeating key, given in hex.
  from_base64  Decodes Base64.
  gunzip  Unpacks gzip.
  zlib_deflate  Unpacks zlib's deflate.
  luaxform  Changes the bytes with a Lua script.

  flow  Tests the packet's direction and the state of its connection, as in \`to_server,established\`.
  flowbits  Sets or tests a named bit of the connection, through which rules work together.
  flowint  Changes or tests a named counter of the connection.
  flowvar  Tests a named text that is kept for the connection.
  pktvar  Tests a named text that is kept for the packet.
  xbits  Sets or tests a named bit of an address, a pair of addresses or a transaction.
  hostbits  Sets or tests a named bit of a host.
  stream_size  Tests how many bytes a side of a TCP connection has sent.
  flow.age  Tests the age of the connection, in seconds.
  flow.pkts  Tests how many packets a side of the connection has sent.
  flow.pkts_toserver  Tests how many packets the client has sent.
  flow.pkts_toclient  Tests how many packets the server has sent.
  flow.bytes  Tests how many bytes a side of the connection has sent.
  flow.bytes_toserver  Tests how many bytes the client has sent.
  flow.bytes_toclient  Tests how many bytes the server has sent.
  flow.elephant  Matches a connection whose rate has passed the engine's limit.
  app-layer-protocol  Tests which protocol the engine has detected, as in \`!tls\`.
  app-layer-event  Matches an anomaly that a protocol's parser has noticed.
  app-layer-state  Tests how far a protocol's exchange has come.
  decode-event  Matches an anomaly in a packet's headers.
  stream-event  Matches an anomaly in a TCP stream.
  engine-event  Matches an anomaly that the engine has noticed.

  geoip  Tests the country of an address, as in \`dst,RU,KP\`. The first word is \`src\`, \`dst\`, \`any\` or \`both\`.
  iprep  Tests the reputation that a list gives an address.
  ip_proto  Tests the IP protocol, by name or number.
  l3_proto  Tests the IP version.
  ip.src  The source address, as bytes.
  ip.dst  The destination address, as bytes.
  ipv4.hdr  The IPv4 header.
  ipv6.hdr  The IPv6 header.
  tcp.hdr  The TCP header.
  udp.hdr  The UDP header.
  icmpv4.hdr  The ICMP header.
  icmpv6.hdr  The ICMPv6 header.
  dsize  Tests the size of the packet's payload. A range leaves out both of its ends.
  ttl  Tests the packet's time to live.
  tos  Tests the packet's type of service.
  id  Tests the ID in the IP header.
  ipopts  Matches a packet that has an IP option.
  fragbits  Tests the fragment flags of the IP header.
  fragoffset  Tests the offset of a fragment.
  sameip  Matches when the source and the destination are the same address.
  itype  Tests the ICMP type.
  icode  Tests the ICMP code.
  icmp_id  Tests the ICMP identifier.
  icmp_seq  Tests the ICMP sequence number.
  icmpv6.mtu  Tests the MTU in an ICMPv6 message.
  tcp.flags  Tests the TCP flags, as in \`S\` or \`SA\`.
  tcp.seq  Tests the TCP sequence number.
  tcp.ack  Tests the TCP acknowledgement number.
  tcp.window  Tests the TCP window size.
  tcp.wscale  Tests the TCP window scale.
  tcp.mss  Tests the TCP maximum segment size.
  vlan.id  Tests the VLAN ID.
  vlan.layers  Tests how many VLAN tags the packet has.

  tls.sni  The server name that the client asks for in its ClientHello.
  tls.alpn  Each application protocol that the handshake names, such as \`h2\`.
  tls.certs  Each certificate of the chain, as bytes.
  tls.cert_subject  The subject of the certificate.
  tls.cert_issuer  The issuer of the certificate.
  tls.cert_serial  The certificate's serial number, as hex with colons.
  tls.cert_fingerprint  The certificate's SHA-1 fingerprint, as hex with colons.
  tls.subjectaltname  Each alternative name in the server's certificate.
  tls.random  The 32 random bytes of a hello.
  tls.random_time  The first 4 of a hello's random bytes.
  tls.random_bytes  The last 28 of a hello's random bytes.
  tls.version  Tests the version of TLS, such as \`1.2\`.
  ssl_version  Tests for any of several versions, as in \`tls1.0,tls1.1\`.
  ssl_state  Tests the step of the handshake, such as \`client_hello\`.
  tls.subject  Looks for a text in the certificate's subject.
  tls.issuerdn  Looks for a text in the certificate's issuer.
  tls.fingerprint  Tests the certificate's SHA-1 fingerprint.
  tls_cert_notbefore  Tests the date from which the certificate is valid.
  tls_cert_notafter  Tests the date on which the certificate expires.
  tls_cert_expired  Matches a certificate that is outside its period of validity.
  tls_cert_valid  Matches a certificate that is within its period of validity.
  tls.cert_chain_len  Tests how many certificates the chain has.
  tls_store  Saves the certificate to disk.
  ja3.hash  The JA3 fingerprint of the client, an MD5 hash.
  ja3.string  The text of which the client's JA3 fingerprint is the hash.
  ja3s.hash  The JA3S fingerprint of the server, an MD5 hash.
  ja3s.string  The text of which the server's JA3S fingerprint is the hash.
  ja4.hash  The JA4 fingerprint of the client.
  quic.sni  The server name that the client asks for.
  quic.version  The version in the QUIC header.
  quic.ua  The user agent in a handshake of Google's QUIC.
  ssh.proto  The version of the protocol in the banner, such as \`2.0\`.
  ssh.software  The software that the banner names.
  ssh.hassh  The HASSH fingerprint of the client.
  ssh.hassh.server  The HASSH fingerprint of the server.

  http.host  The host that the request names, in lower case and without its port.
  http.host.raw  The host that the request names, as it was sent.
  http.uri  The request's path and query, normalized.
  http.uri.raw  The request's path and query, as they were sent.
  http.method  The method, such as \`GET\`.
  http.protocol  The version, such as \`HTTP/1.1\`.
  http.request_line  The first line of the request.
  http.response_line  The first line of the response.
  http.start  The first line of a message, with its headers.
  http.header  The headers, normalized and without cookies.
  http.header.raw  The headers, as they were sent.
  http.header_names  The names of the headers, with CRLF around each.
  http.request_header  Each header of the request, as its name and value.
  http.response_header  Each header of the response, as its name and value.
  http.user_agent  The User-Agent header.
  http.cookie  The Cookie or Set-Cookie header.
  http.accept  The Accept header.
  http.accept_enc  The Accept-Encoding header.
  http.accept_lang  The Accept-Language header.
  http.referer  The Referer header.
  http.connection  The Connection header.
  http.content_len  The Content-Length header, as text.
  http.content_type  The Content-Type header.
  http.location  The Location header.
  http.server  The Server header.
  http.stat_code  The status code, such as \`404\`.
  http.stat_msg  The text after the status code.
  http.request_body  The body of the request.
  http.response_body  The body of the response.
  urilen  Tests the length of the request's path and query.
  uricontent  Looks for bytes in the request's path and query, as \`http.uri\` with \`content\` does.
  http2.frametype  Tests the type of a frame.
  http2.errorcode  Tests the error code of a frame.
  http2.header_name  The name of each header.

  dns.query  The name that a query asks for.
  dns.queries.rrname  The name in each question, of a query or a response.
  dns.answers.rrname  The name in each answer.
  dns.authorities.rrname  The name in each authority record.
  dns.additionals.rrname  The name in each additional record.
  dns.response.rrname  Each name in a response.
  dns.opcode  Tests the operation code.
  dns.rcode  Tests the response code.
  dns.rrtype  Tests the type of record.

  file.data  The content of a file, or the body of an HTTP message, unpacked.
  file.name  The name of a file that is transferred.
  file.magic  The kind of a file, as libmagic describes it.
  filename  Looks for a text in the name of a file.
  fileext  Tests the ending of a file's name.
  filemagic  Looks for a text in libmagic's description of a file.
  filesize  Tests the size of a file.
  filemd5  Looks a file's MD5 hash up in a list.
  filesha1  Looks a file's SHA-1 hash up in a list.
  filesha256  Looks a file's SHA-256 hash up in a list.
  filestore  Saves the file to disk.
  ftp.command  The command, such as \`RETR\`.
  ftp.command_data  What follows the command.
  smtp.helo  The name that the client gives with HELO or EHLO.
  smtp.mail_from  The sender in the envelope.
  smtp.rcpt_to  Each recipient in the envelope.
  smb.share  The share that the client connects to.
  smb.named_pipe  The named pipe that the client connects to.
  `
    .split('\n')
    .filter((line) => line.trim() !== '')
    .map((line) => line.trim().split('  ') as [string, string]),
);
