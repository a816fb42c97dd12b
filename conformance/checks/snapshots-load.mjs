/** Every snapshot passes the real `rbs validate`. The check `oldest-ruby` holds them to rbs 3. */
import { reportLoading } from "../support/loading.mjs";
import { faultsOfSnapshots } from "../support/snapshots.mjs";

export default async function check(report) {
  reportLoading(report, "snapshots", await faultsOfSnapshots(4));
}
