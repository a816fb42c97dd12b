import type { Plugin } from "../plugin";
import { isSig, SORBET_CALLS } from "./collect";
import { collectCommentedMembers, collectSorbetConstant } from "./constants";
import { sorbetDialect } from "./dialect";
import { inference } from "./inference";

export const sorbet: Plugin = {
  name: "sorbet",
  mayHaveDirectives: (text) => text.includes("#: ["),
  collectComment: collectCommentedMembers,
  isSig,
  annotationCalls: SORBET_CALLS,
  collectConstant: collectSorbetConstant,
  dialect: sorbetDialect,
  ...inference,
};
