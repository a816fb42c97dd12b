/** Combines the notations for one method: the highest that states a shape gives it, and all fill its slots. */
import type { MethodFact } from "../../collect/facts";
import type { MethodModel, Signature } from "../../model/model";
import { signaturesOf } from "../../model/slots";
import type { Description, MethodReading } from "./dialect";
import type { TypeResolver } from "./resolver";
import { hasExistingTypes, offerSignature, statedSignature, valueSlotsOf } from "./signatures";
import { genericOf, typeSiteAt } from "./type-site";
import { offerValue } from "./values";

export function annotateMethod(
  resolver: TypeResolver,
  method: MethodModel,
  description: Description | undefined,
): void {
  const directive = description?.kind === "method" ? description : undefined;
  for (const definition of method.definitions) {
    const readings = readingsOf(resolver, method, definition, directive);
    if (readings.length === 0) continue;
    const combined = combine(readings, signaturesOf(method, definition), definition);
    method.signatures = method.definitions.flatMap((other) =>
      other === definition ? combined : signaturesOf(method, other),
    );
  }
  if (description?.kind !== "attribute" || !description.statedBy) return;
  for (const slot of valueSlotsOf(method)) offerValue(resolver, slot, description, genericOf(method));
}

function readingsOf(
  resolver: TypeResolver,
  method: MethodModel,
  definition: MethodFact,
  directive: MethodFact | undefined,
): MethodReading[] {
  const stating = definition.statedBy ? definition : directive;
  const readings: MethodReading[] = [];
  for (const dialect of resolver.dialects) {
    const reading = dialect.readMethod?.(method, definition, directive);
    if (reading) readings.push(reading);
    if (!stating?.overloads || stating.statedBy !== dialect.notation) continue;
    const where = typeSiteAt(stating, dialect.notation, genericOf(method));
    const signatures = stating.overloads.map((overload) =>
      statedSignature(resolver, overload, definition, where),
    );
    readings.push({ signatures: () => signatures });
  }
  return readings;
}

function combine(
  readings: readonly MethodReading[],
  existing: Signature[],
  definition: MethodFact,
): Signature[] {
  let shape = existing.some(hasExistingTypes) ? existing : undefined;
  const offers = readings.map((reading) => {
    const isShaped = shape !== undefined;
    const stated = reading.signatures(isShaped);
    if (stated.length > 0) shape ??= stated;
    return { reading, isShaped, only: isShaped && stated.length === 1 ? stated[0] : undefined };
  });
  for (const signature of shape ?? existing) {
    signature.definition = definition;
    for (const { reading, isShaped, only } of offers) {
      reading.fill?.(signature, isShaped);
      if (only) offerSignature(signature, only);
    }
  }
  return shape ?? existing;
}
