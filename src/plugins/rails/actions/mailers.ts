/**
 *     class Notifier < ApplicationMailer
 *       def welcome(user) = mail(to: user)        def self.welcome: (untyped user) -> ActionMailer::MessageDelivery
 *     end
 */
import type { ModuleModel } from "../../../model/model";
import type { MethodType } from "../../../rbs/ast";
import { named } from "../../../rbs/types";
import type { Application } from "../application";
import { addMirror, publicMethodsOf } from "../mirrors";
import { MAILERS } from "../stand-ins";

function delivering({ typeParams, params }: MethodType): MethodType {
  return { typeParams, params, returns: named("::ActionMailer::MessageDelivery") };
}

export function addMailer(app: Application, mailer: ModuleModel): void {
  for (const source of publicMethodsOf(app, mailer, "instance")) {
    const { name } = source;
    const isInherited = source.owner !== mailer && app.project.findMethod(mailer.name, "singleton", name);
    if (source.kind === "reader" || isInherited) continue;
    app.assembly.standIn(MAILERS);
    addMirror(app, {
      owner: mailer,
      side: "singleton",
      name,
      source,
      receiver: mailer.name,
      adapt: delivering,
    });
  }
}
