/** Popular gems outside the corpus pass the real `rbs validate`. No rule was written with one of them in view. */
import { existsSync } from "node:fs";
import { join } from "node:path";
import { mapInPairs, unpackGem } from "../support/index.mjs";
import { faultsInLoading, reportLoading } from "../support/loading.mjs";

const PINS = `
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
`;

export default async function check(report) {
  const pins = PINS.trim().split(/\s+/);
  const results = await mapInPairs(pins, async (pin) => {
    const [name, version] = pin.split(":");
    const root = await unpackGem(name, version, "others");
    const faults = await faultsInLoading(name, existsSync(join(root, "lib")) ? join(root, "lib") : root);
    return faults && `\n${name}: ${faults}`;
  });
  reportLoading(report, "other gems", results);
}
