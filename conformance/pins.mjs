/** The versions of the gems that every check shares, as "name:version". */
const words = (text) => text.trim().split(/\s+/);

export const RBS_VERSION = "3.10.4";

export const RBS_4 = words("logger:1.7.0 prism:1.9.0 tsort:0.2.0 rbs:4.1.3");

export const CORPUS = words(`
  activesupport:7.2.2.1 activerecord:7.2.2.1 actionpack:7.2.2.1 rack:3.1.16 sinatra:4.1.1 faraday:2.13.1
  redis:5.4.0 concurrent-ruby:1.3.5 octokit:9.2.0 rubocop:1.75.8 rouge:4.5.2 mail:2.8.1 yard:0.9.37
  thor:1.3.2 tzinfo:2.0.6 rbs:${RBS_VERSION}
`);

/** rbs, Steep and the corpus, with all that they need beyond Ruby's own gems. Dependencies come first. */
export const JUDGES = words(`
  concurrent-ruby:1.3.5 i18n:1.15.2 tzinfo:2.0.6 connection_pool:2.5.5 logger:1.7.0 securerandom:0.4.1
  benchmark:0.5.0 activesupport:7.2.2.1 mini_portile2:2.8.9 racc:1.8.1 nokogiri:1.18.10 rack:3.1.16
  rack-session:2.1.2 rack-test:2.3.0 crass:1.0.8 loofah:2.25.2 rails-html-sanitizer:1.7.1
  rails-dom-testing:2.3.0 useragent:0.16.11 builder:3.3.0 erubi:1.13.1 actionview:7.2.2.1
  actionpack:7.2.2.1 activemodel:7.2.2.1 timeout:0.6.1 activerecord:7.2.2.1 public_suffix:6.0.2
  addressable:2.10.0 ast:2.4.3 net-protocol:0.4.0 uri:1.1.2 net-http:0.10.0 faraday-net_http:3.4.4
  faraday:2.13.1 ffi:1.17.4 language_server-protocol:3.17.0.6 lint_roller:1.1.0 rb-fsevent:0.11.2
  rb-inotify:0.11.1 listen:3.10.1 mini_mime:1.1.5 mail:2.8.1 mustermann:3.1.1 mutex_m:0.3.0 sawyer:0.9.3
  octokit:9.2.0 parallel:1.28.0 parser:3.3.13.0 prism:2.1.0 rack-protection:4.1.1 rainbow:3.1.1 rbs:3.10.4
  redis-client:0.31.0 redis:5.4.0 regexp_parser:2.13.1 rouge:4.5.2 rubocop-ast:1.54.0
  ruby-progressbar:1.13.0 unicode-emoji:4.3.0 unicode-display_width:3.3.0 rubocop:1.75.8 tilt:2.9.0
  sinatra:4.1.1 terminal-table:4.0.0 steep:1.10.0 thor:1.3.2 yard:0.9.37
`);
