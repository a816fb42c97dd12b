/** Additions to the signatures of controllers, views, mailers, jobs, channels and `Rails` itself. */
import { also, CALLBACK, callbacks, HANDLER, onClass, open, type Since } from "./phrases";
import { LOGGER } from "./support";

export const MARKUP = "(*untyped) ?{ (?) -> untyped } -> ::ActiveSupport::SafeBuffer";
const HEADERS = "() -> ::Hash[::String, untyped]";

const controller = (since: Since): string => `
  ${also("params", "() -> ::ActionController::Parameters")}
  ${also("request", "() -> ::ActionDispatch::Request")}
  ${also("response", "() -> ::ActionDispatch::Response")}
  ${also("session", "() -> ::ActionDispatch::Request::Session")}
  ${also("headers", HEADERS)}
  ${also("action_name controller_name controller_path", "() -> ::String")}
  ${also("logger self.logger", `() -> ${LOGGER}`)}
  ${open("redirect_back_or_to url_from no_store")}
  ${open(onClass("render renderer log_at"))}
  ${also("self.rescue_from", `(*untyped) ${CALLBACK} -> void`)}
  ${since(7.2, also("self.rate_limit", `(?by: ${HANDLER}, ?with: ${HANDLER}, **untyped) -> void`))}`;

export const actions = (since: Since): string => `
  class ActionController::Base
    ${controller(since)}
    ${also("cookies", "() -> ::ActionDispatch::Cookies::CookieJar")}
    ${also("flash", "() -> ::ActionDispatch::Flash::FlashHash")}
  end
  class ActionController::API
    ${controller(since)}
  end
  module ActionController::MimeResponds
    ${also("respond_to", "() { (::ActionController::MimeResponds::Collector) -> void } -> untyped")}
  end
  module ActionController::HttpAuthentication::Basic::ControllerMethods
    ${also("authenticate_with_http_basic authenticate_or_request_with_http_basic", "(*untyped) { (untyped, untyped) -> untyped } -> untyped")}
  end
  class ActionController::Parameters
    ${also("permit merge slice except", "(*untyped) -> self")}
    ${open("compact compact_blank deep_merge deep_transform_keys exclude? extract_value without")}
    ${since(8, open("expect expect!"))}
  end
  class ActionDispatch::Request
    ${open("flash route_uri_pattern")}
    ${also("session", "() -> ::ActionDispatch::Request::Session")}
    ${also("headers", "() -> ::ActionDispatch::Http::Headers")}
    ${also("url original_url base_url fullpath host host_with_port protocol remote_ip request_method", "() -> ::String")}
  end
  class ActionDispatch::Request::Session
    ${open(`[] []= fetch dig delete clear destroy update merge! each keys values to_h to_hash id options
      key? has_key? include? empty? exists? loaded? enabled?`)}
  end
  class ActionDispatch::Response
    ${also("headers", HEADERS)}
  end
  class ActionDispatch::Flash::FlashHash
    ${also("now", "() -> ::ActionDispatch::Flash::FlashNow")}
  end
  module ActionDispatch::Cookies::ChainedCookieJars
    ${also("signed encrypted permanent", "() -> ::ActionDispatch::Cookies::AbstractCookieJar")}
  end
  class ActionView::Base
    ${open(`params request response session cookies flash headers action_name controller_name controller_path locale
      class_names token_list field_id field_name picture_tag phone_to sms_to`)}
    ${also("render", "(untyped, ?untyped) ?{ (?) -> untyped } -> untyped")}
    ${also("tag", "() -> ::ActionView::Helpers::TagHelper::TagBuilder")}
    ${also("content_tag link_to button_to mail_to image_tag time_tag form_with safe_join", MARKUP)}
    ${also("distance_of_time_in_words time_ago_in_words", "(*untyped) -> ::String")}
    ${also("link_to_if link_to_unless truncate capture", "(*untyped) ?{ (?) -> untyped } -> untyped")}
    ${also("dom_id dom_class", "(untyped, ?untyped) -> ::String")}
  end
  class ActionMailer::Base
    ${open("attachments message mailer_name locale url_for")}
    ${open(onClass("perform_deliveries perform_deliveries= deliveries default_url_options delivery_job= deliver_later_queue_name= mailer_name"))}
    ${callbacks("before_deliver after_deliver around_deliver rescue_from")}
  end
  module ActiveJob
    ${open("self.perform_all_later")}
  end
  class ActiveJob::Base
    ${open("set")}
    ${also("logger self.logger", `() -> ${LOGGER}`)}
    ${also("arguments", "() -> ::Array[untyped]")}
    ${also("job_id queue_name", "() -> ::String")}
    ${also("executions", "() -> ::Integer")}
    ${since(7.2, open("self.enqueue_after_transaction_commit="))}
    ${callbacks("before_perform after_perform around_perform before_enqueue after_enqueue around_enqueue rescue_from")}
    ${also(onClass("retry_on discard_on after_discard"), "(*untyped) ?{ (?) -> void } -> void")}
  end
  module ActionCable
    ${open("self.server")}
  end
  class ActionCable::Connection::Base
    ${open("request cookies logger close reject_unauthorized_connection self.identified_by")}
    ${callbacks("before_command after_command around_command rescue_from")}
  end
  class ActionCable::Channel::Base
    ${open(`params connection logger reject transmit broadcast_to stream_for stream_from stream_or_reject_for
      stop_all_streams stop_stream_for stop_stream_from self.broadcast_to self.broadcasting_for`)}
    ${callbacks(`before_subscribe after_subscribe on_subscribe before_unsubscribe after_unsubscribe on_unsubscribe
      periodically rescue_from`)}
  end
  module Rails
    ${open("self.error")}
    ${also("self.env", "() -> ::ActiveSupport::StringInquirer")}
    ${also("self.logger", `() -> ${LOGGER}`)}
    ${also("self.cache", "() -> ::ActiveSupport::Cache::Store")}
    ${also("self.root self.public_path", "() -> ::Pathname")}
  end
  class Rails::Engine
    ${open(onClass("config root initializer routes"))}
  end
  class Rails::Application
    ${open("name root default_url_options deprecators message_verifiers self.config")}
  end`;
