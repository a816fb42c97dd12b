module LinkCheck
  class CLI < Thor
    include Thor::Actions

    class_option :report, type: :string

    desc "check URL", "Says what is wrong with a link"
    method_option :strict, type: :boolean
    def check(url)
      problem = Link.new(url).problem
      raise Thor::Error, problem if problem && options[:strict]

      create_file(options[:report], problem) if options[:report]
      say(problem || "fine", :green)
    end
  end
end
