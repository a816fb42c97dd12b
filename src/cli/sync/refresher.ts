/** The syncs of one `--watch`. Each reads the whole project again, as any sync does, and parses only what is new. */
import { internalError } from "../../diagnostics/cli";
import { DEFAULT_ANALYSIS } from "../../options";
import { counted } from "../../text/counted";
import { Workspace } from "../../workspace";
import { CommandError, type Invocation } from "../command";
import { Inputs, recordInto } from "../files/inputs";
import { areUnchanged, essenceOf } from "../files/recheck";
import type { Reporter } from "../reporter";
import type { LockAlone } from "./apply";
import { ONE_OFF_OPTIONS } from "./commands";
import { carryOut, prepareSync } from "./run";
import { describeRefresh } from "./summary";

export class Refresher {
  private readonly workspace = new Workspace(DEFAULT_ANALYSIS, { isResident: true });
  /** That of the last refresh that finished, whose messages are not shown again. */
  private reporter: Reporter;

  constructor(private readonly first: Invocation) {
    this.reporter = first.reporter;
  }

  /** Gives the inputs under which there is nothing more to do. If they changed while it ran, it has written nothing. */
  async refresh(alone: LockAlone = "ifChanged"): Promise<Inputs> {
    const started = performance.now();
    const reporter = this.reporter.successor();
    let inputs = new Inputs();
    let summary = "nothing was written";
    recordInto(inputs);
    try {
      const configured = await this.first.again(reporter);
      const invocation = configured && withoutOneOffs(configured);
      const prepared = invocation && (await prepareSync(invocation, this.workspace));
      if (invocation && prepared) {
        // Halfway through a save or a checkout, a file that will be back is missing or empty.
        if (!areUnchanged(essenceOf(inputs))) return inputs;
        const result = await carryOut(invocation, prepared, inputs, alone);
        if (!result) return inputs;
        inputs = result.next;
        if (result.written.length > 0 || result.writes.length === 0)
          summary = describeRefresh(result.written, prepared.plan, prepared.folder);
      }
    } catch (cause) {
      if (cause instanceof CommandError && cause.problem.code === "usage") throw cause;
      reporter.report([cause instanceof CommandError ? cause.problem : internalError(cause)]);
    } finally {
      recordInto(undefined);
    }
    this.reporter = reporter;
    const errors = reporter.reports.flat().filter(({ severity }) => severity === "error").length;
    const time = new Date().toTimeString().slice(0, "00:00:00".length);
    const seconds = ((performance.now() - started) / 1000).toFixed(1);
    reporter.inform(`${time} ${summary}${errors > 0 ? `; ${counted(errors, "error")}` : ""} (${seconds} s)`);
    return inputs;
  }
}

/** The config may ask for them, and the flag `--watch` wins. */
function withoutOneOffs(invocation: Invocation): Invocation {
  return {
    ...invocation,
    get: (option) => (ONE_OFF_OPTIONS.includes(option) ? option.fallback : invocation.get(option)),
  };
}
