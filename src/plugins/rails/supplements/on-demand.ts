/**
 * Methods of which the stubs get only those that the code calls.
 *
 *     Rails.env.staging?            class ActiveSupport::StringInquirer
 *                                     def staging?: () -> bool
 *
 * Rails answers some under any name. Others come with a gem or a version that a new application has and an old one may not.
 */
import type { Project } from "../../../model/project";
import { callsIn } from "../calls";
import { each } from "../stand-ins";
import { MARKUP } from "./actions";
import { onClass, open } from "./phrases";

const BROADCASTS = ["remove", "replace", "update", "append", "prepend", "refresh", "action", "render"]
  .flatMap((action) =>
    (action === "remove" ? ["", "_to"] : ["", "_to", "_later", "_later_to"]).map(
      (ending) => `broadcast_${action}${ending}`,
    ),
  )
  .join(" ");

/** Of the routes that ActiveStorage draws in every application. */
const storageHelpers = (suffix: string): string =>
  `blob representation storage_proxy storage_redirect service_blob service_blob_proxy blob_representation
    blob_representation_proxy disk_service direct_uploads`.replace(/\w+/g, `rails_$&_${suffix}`);

const OF_CONTROLLERS_AND_VIEWS = `turbo_stream turbo_frame_request? turbo_frame_request_id turbo_native_app?
  hotwire_native_app? main_app ${storageHelpers("path")} ${storageHelpers("url")}`;

/** Those of Turbo, importmap-rails, Solid Queue, ActiveStorage, ActionText and Rails 8.1, by their owner. */
const OF_NEW_APPLICATIONS = {
  "class ActiveRecord::Base": `${BROADCASTS} broadcast_before_to broadcast_after_to attachment_changes
    ${onClass("has_rich_text rich_text_association_names reflect_on_attachment reflect_on_all_attachments")}
    ${onClass("broadcasts broadcasts_to broadcasts_refreshes broadcasts_refreshes_to suppressing_turbo_broadcasts")}`,
  "class ActionController::Base": `${OF_CONTROLLERS_AND_VIEWS} self.stale_when_importmap_changes
    recede_or_redirect_to resume_or_redirect_to refresh_or_redirect_to`,
  "class ActionView::Base": `${OF_CONTROLLERS_AND_VIEWS} notice alert content_security_policy_nonce turbo_frame_tag
    turbo_stream_from turbo_refreshes_with turbo_exempts_page_from_cache turbo_exempts_page_from_preview
    turbo_page_requires_reload javascript_importmap_tags rich_textarea rich_textarea_tag rich_text_area rich_text_area_tag`,
  "class ActionMailer::Base": `main_app ${storageHelpers("url")}`,
  "class ActiveJob::Base": "self.limits_concurrency",
  "class Rails::Application": "importmap",
  "module Rails": "self.event",
};

export function calledOnDemand(project: Project): string {
  const { sites } = callsIn(project);
  const calledOn = (source: string, pattern: RegExp): string[] =>
    [...sites]
      .filter(([name, calls]) => pattern.test(name) && calls.some((call) => call.source === source))
      .map(([name]) => name)
      .filter((name) => project.findMethod("::Object", "instance", name)?.declared?.visibility !== "public")
      .sort();
  const reopen = (owner: string, names: readonly string[], write: (names: string) => string): string =>
    names.length > 0 ? `${owner}\n${write(names.join(" "))}\nend` : "";

  return [
    reopen("class ActiveSupport::StringInquirer", calledOn("Rails.env", /^[a-z]\w*\?$/), (names) =>
      each(names, "() -> bool"),
    ),
    reopen("class ActionView::Helpers::TagHelper::TagBuilder", calledOn("tag", /^[a-z]\w*$/), (names) =>
      each(names, MARKUP),
    ),
    reopen("class ActionController::MimeResponds::Collector", calledOn("respond_to", /^[a-z]\w*$/), (names) =>
      each(names, "(*untyped) ?{ (?) -> void } -> untyped | ..."),
    ),
    ...Object.entries(OF_NEW_APPLICATIONS).map(([owner, names]) =>
      reopen(
        owner,
        names.split(/\s+/).filter((name) => sites.has(name.replace("self.", ""))),
        open,
      ),
    ),
  ].join("\n");
}
