module LinkCheck
  class Link
    SEARCH = Addressable::Template.new("/search{?q}")

    def self.search(words) = new(SEARCH.expand(q: words).to_s)

    def initialize(text)
      @uri = Addressable::URI.new(path: text)
    end

    def problem
      return "is relative" if @uri.relative?
      "is not normalized" unless @uri.normalize == @uri
    rescue Addressable::URI::InvalidURIError => error
      error.message
    end

    def to_s = Addressable::URI.unencode(@uri.to_s).to_s
  end
end
