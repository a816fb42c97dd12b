/**
 *     self.skip_time_zone_conversion_for_attributes = [:seen_at]        def seen_at: () -> Time?
 */
import { elementsOf, textOf, truthOf } from "../../../collect/static-values";
import type { Application } from "../application";
import { type Model, settingOf } from "./models";

/** Whether an attribute's times are converted to the application's zone. Absent where that cannot be told. */
export type Zoning = (attribute: string, cast: string | undefined) => boolean | undefined;

export function zoningOf(app: Application, model: Model | undefined): Zoning {
  if (!model) return () => false;
  const [isOn, types, skipped] = [
    "time_zone_aware_attributes",
    "time_zone_aware_types",
    "skip_time_zone_conversion_for_attributes",
  ].map((name) => settingOf(app, model.module, name));
  const [typeNames, skippedNames] = [types, skipped].map((list) => list && elementsOf(list).map(textOf));
  return (attribute, cast) => {
    if (typeNames?.includes(undefined) || skippedNames?.includes(undefined)) return undefined;
    const isOfZonedType = typeNames?.includes(cast === "timestamp" ? "datetime" : cast) ?? true;
    return isOfZonedType && !skippedNames?.includes(attribute) && (!isOn || truthOf(isOn));
  };
}
