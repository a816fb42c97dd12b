/** The versions of the gems that every check shares, as "name:version". */
const words = (text) => text.trim().split(/\s+/);

/** By major version: the rbs that users have today, and the oldest that we support. */
export const RBS_VERSIONS = { 3: "3.10.4", 4: "4.2.0" };

const RAILS_VERSION = "8.1.4.1";

const ofRails = (names) => words(names).map((name) => `${name}:${RAILS_VERSION}`);

/** Each rbs with what it needs. */
export const RBS = {
  3: words(`logger:1.7.0 tsort:0.2.0 rbs:${RBS_VERSIONS[3]}`),
  4: words(`logger:1.7.0 prism:2.1.0 tsort:0.2.0 rbs:${RBS_VERSIONS[4]}`),
};

export const CORPUS = [
  ...ofRails("activesupport activerecord actionpack"),
  ...words(`
    rack:3.1.16 sinatra:4.1.1 faraday:2.13.1 redis:5.4.0 concurrent-ruby:1.3.5 octokit:9.2.0 rubocop:1.75.8
    rouge:4.5.2 mail:2.8.1 yard:0.9.37 thor:1.3.2 tzinfo:2.0.6 rbs:${RBS_VERSIONS[4]}
  `),
];

/** Steep and the corpus, with all that they need beyond Ruby's own gems and those of rbs 4. */
export const JUDGES = [
  ...CORPUS.filter((pin) => !RBS[4].includes(pin)),
  ...ofRails("activemodel actionview"),
  ...words(`
    steep:2.1.0 language_server-protocol:3.17.0.6 rb-fsevent:0.11.2 ffi:1.17.4 rb-inotify:0.11.1 listen:3.10.1
    ast:2.4.3 parser:3.3.14.0 rainbow:3.1.1 unicode-emoji:4.3.0 unicode-display_width:3.3.0 terminal-table:4.0.0
    bigdecimal:4.1.3 connection_pool:3.0.3 i18n:1.15.2 builder:3.3.0 erubi:1.13.1 nokogiri:1.19.7
    rails-dom-testing:2.3.0 crass:1.0.9 loofah:2.25.3 rails-html-sanitizer:1.7.2 rack-session:2.1.2 rack-test:2.3.0
    useragent:0.16.11 mustermann:3.1.1 rack-protection:4.1.1 tilt:2.9.0 faraday-net_http:3.4.4 redis-client:0.31.0
    public_suffix:7.1.0 addressable:2.10.0 sawyer:0.9.3 lint_roller:1.1.0 parallel:1.28.0 regexp_parser:2.13.4
    rubocop-ast:1.54.0 ruby-progressbar:1.13.0 mini_mime:1.1.5
  `),
];

/** The newest release of each gem that has the name of a library of the index. */
export const LIBRARY_GEMS = words(`
  abbrev:0.1.2 base64:0.3.0 benchmark:0.5.0 bigdecimal:4.1.3 cgi:0.5.2 csv:3.3.7 date:3.6.0 dbm:1.1.0
  delegate:0.7.0 did_you_mean:2.0.0 digest:3.3.0 erb:6.0.7 etc:1.5.0 fileutils:1.8.1 find:0.2.0
  forwardable:1.4.0 io-console:0.9.5 ipaddr:1.3.0 json:3.2.0 logger:1.7.0 minitest:6.1.0 monitor:0.2.0
  mutex_m:0.3.0 net-http:0.10.0 net-protocol:0.4.0 net-smtp:0.5.2 nkf:0.3.0 open-uri:0.5.0 open3:0.3.0
  openssl:4.0.2 optparse:0.8.1 pathname:0.5.0 pp:0.6.4 prettyprint:0.2.1 pstore:0.3.0 psych:5.5.5 rdoc:8.1.0
  resolv:0.8.1 securerandom:0.4.1 shellwords:0.2.2 singleton:0.3.0 stringio:3.2.0 strscan:3.1.8 tempfile:0.3.2
  time:0.5.0 timeout:0.6.1 tmpdir:0.3.2 tsort:0.2.0 uri:1.1.2 yaml:0.4.0 zlib:3.2.4
`);

/** Popular gems outside the corpus. */
export const OTHER_GEMS = words(`
  devise:5.0.4 sidekiq:8.1.7 puma:8.0.2 nokogiri:1.19.7 rspec-core:3.13.7 rspec-expectations:3.13.6
  rspec-mocks:3.13.9 capybara:3.40.0 factory_bot:6.6.0 pry:0.16.1 httparty:0.24.3 rest-client:2.1.0
  jwt:3.3.0 kramdown:2.5.2 liquid:5.14.0 haml:7.5.2 sequel:5.110.0 dry-types:1.9.1 hashie:5.2.0
  i18n:1.15.2 addressable:2.10.0 erubi:1.13.1 rubyzip:3.7.0 aws-sdk-core:3.265.0 graphql:2.6.14
  railties:8.1.4.1 actionview:8.1.4.1 activemodel:8.1.4.1 bundler:4.0.24 minitest:6.1.0
  actionmailer:8.1.4.1 activejob:8.1.4.1 activestorage:8.1.4.1 actioncable:8.1.4.1 kaminari-core:1.3.1
  pundit:2.5.2 cancancan:3.7.0 carrierwave:3.1.4 paper_trail:17.0.0 ransack:6.0.1 simple_form:5.4.1
  draper:4.0.6 grape:4.1.0 roda:3.109.0 hanami-router:3.0.0 mongoid:9.1.1 mongo:2.26.0 pg:1.7.0
  mysql2:0.5.7 faker:3.8.0 webmock:3.34.0 vcr:6.4.1 rake:13.4.2 thin:2.0.1 unicorn:6.1.0 excon:1.11.0
  typhoeus:1.7.1 oj:3.17.8 multi_json:1.21.2 builder:3.3.0
  rspec-rails:8.0.4 cucumber:12.0.1 simplecov:1.3.2 byebug:13.0.0 guard:2.20.2 listen:3.10.1 nio4r:2.7.5
  websocket-driver:0.8.2 globalid:1.4.0 sprockets:4.4.1 slim:5.2.2 tilt:2.9.0 redcarpet:3.6.1
  commonmarker:2.10.1 prawn:2.5.0 roo:4.0.0 money:7.1.1 state_machines:0.202.0 aasm:6.0.0
  doorkeeper:5.9.9 omniauth:2.3.1 oauth2:2.1.0 jbuilder:2.15.1 dalli:5.3.2 resque:3.2.0 delayed_job:4.2.0
  stripe:20.1.0 sentry-ruby:7.2.0 net-ssh:8.1.2 zeitwerk:2.8.3
`);

/** What the Rails application needs beyond the judges. */
export const RAILS = [
  ...ofRails("railties activejob actionmailer activestorage actiontext actioncable"),
  ...words(`
    sqlite3:2.10.2 bcrypt:3.1.22 zeitwerk:2.8.3 rackup:2.3.1 globalid:1.5.0 marcel:1.2.1 action_text-trix:2.1.19
    nio4r:2.7.5 websocket-extensions:0.3.0 websocket-driver:0.9.2 activerecord-typedstore:1.6.0 sidekiq:8.0.10
    warden:1.2.9 orm_adapter:0.5.0 responders:3.2.1 devise:5.0.4
  `),
];
