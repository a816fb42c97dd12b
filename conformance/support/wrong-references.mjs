/** Slots in which the authors' own signature is wrong, each with Ruby code that gives one of the slot's real values. */
import { standardLibrary } from "./agreement.mjs";
import { ruby } from "./gems.mjs";
import { outputOf } from "./process.mjs";

const LOC =
  'Resolv::DNS::Message::MessageDecoder.new("\\0" * 16) { break Resolv::DNS::Resource::LOC.decode_rdata(_1) }';
const PARTS_OF_LOC = ["altitude", "hprecision", "latitude", "longitude", "ssize", "vprecision"];

const PROOFS = {
  "PStore#on_windows? return": 'PStore.new("unused").send(:on_windows?)',
  "Resolv#initialize arg0": "Resolv.new.instance_variable_get(:@resolvers)",
  "Resolv::DNS::Message::MessageDecoder#get_question return":
    'Resolv::DNS::Message::MessageDecoder.new("\\0\\0\\1\\0\\1") { break _1.get_question }',
  "Resolv::DNS::Resource::IN::SRV#target return": 'Resolv::DNS::Resource::IN::SRV.new(1, 1, 1, "a.").target',
  ...Object.fromEntries(
    PARTS_OF_LOC.map((name) => [`Resolv::DNS::Resource::LOC#${name} return`, `${LOC}.${name}`]),
  ),
};

/** Of the lines that `agreement -v` prints, those of slots whose real value is of our class and not of the reference's. */
export async function provenRight(lines) {
  const listed = lines
    .map((line) => /^wrong (.*): got (.*), want (.*)/.exec(line))
    .filter((match) => match && match[1] in PROOFS);
  const script = listed.map(([, slot]) => `puts((${PROOFS[slot]}).class)`).join("\n");
  const loads = await Promise.all(
    ["resolv", "pstore"].map(async (name) => ["-I", await standardLibrary(name), `-r${name}`]),
  );
  const classes = (await outputOf(ruby([...loads.flat(), "-e", script]))).split("\n");
  return listed.filter(([, , ours, theirs], index) => {
    const real = classes[index].replace("NilClass", "nil").replace(/^(True|False)Class$/, "bool");
    return ours.split(" | ").includes(real) && !theirs.split(" | ").includes(real);
  });
}
