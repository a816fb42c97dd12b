/** Additions to the signatures of ActiveSupport, and to what it adds to Ruby's classes. */
import { each } from "../stand-ins";
import { also, onClass, open } from "./phrases";

/** An application may replace its logger by one of any class that has these methods. */
export const LOGGER = "::ActiveSupport::_Logger";
export const LOGGER_INTERFACE = `
  interface ${LOGGER.slice(2)}
    ${each("debug info warn error fatal", "(*untyped) ?{ () -> untyped } -> untyped")}
    ${open("debug? info? warn? error? fatal? add log level level= formatter formatter= silence tagged push_tags pop_tags")}
  end`;

/** None may be a method that Ruby's own signatures have, since the stubs would then declare it twice. */
export const SUPPORT = `
  class Object
    ${also("with_options", "(untyped) { (untyped) -> untyped } -> untyped")}
  end
  class String
    ${also("squish strip_heredoc", "() -> ::String")}
    ${also("truncate truncate_words remove indent first last", "(*untyped) -> ::String")}
    ${also("exclude?", "(untyped) -> bool")}
  end
  class Integer
    ${also("kilobytes megabytes gigabytes", "() -> ::Integer")}
  end
  module Enumerable[unchecked out Elem]
    ${also("index_by", "[Key] () { (Elem) -> Key } -> ::Hash[Key, Elem]")}
    ${also("many?", "() ?{ (Elem) -> boolish } -> bool")}
    ${also("exclude?", "(untyped) -> bool")}
    def sole: () -> Elem
    ${open("in_order_of minimum maximum")}
  end
  class Array[unchecked out Elem]
    ${also("to_sentence", "(?untyped) -> ::String")}
    ${also("excluding without", "(*untyped) -> ::Array[Elem]")}
  end
  class Hash[unchecked out K, unchecked out V]
    ${also("deep_merge reverse_merge", "(untyped) -> ::Hash[untyped, untyped]")}
    ${also("to_query", "(?untyped) -> ::String")}
  end
  class Date
    ${also(onClass("current yesterday tomorrow"), "() -> ::Date")}
  end
  module SecureRandom
    ${also(onClass("base36 base58"), "(?::Integer) -> ::String")}
  end
  class ActiveSupport::TimeZone
    ${also("today yesterday tomorrow", "() -> ::Date")}
  end
  module ActiveSupport::Concern
    def prepended: (?untyped base) ?{ () -> untyped } -> untyped
  end
  class ActiveSupport::CurrentAttributes
    ${open(onClass("set reset instance"))}
  end`;
