# frozen_string_literal: true

module RbsProtoTrace
  # Each finding is on disk at once, so a process that forks, calls `exit!` or is killed loses nothing.
  # No file stays open, since the program may count or close its descriptors.
  class Log
    include Originals

    def initialize(folder)
      @folder = folder
      @has_faulted = false
    end

    def write(lines)
      WRITE.call("#{@folder}/#{PROCESS_ID.call}.log", lines, mode: "ab")
    end

    # Keeps the first, for the command to report.
    def fault(error)
      return if @has_faulted

      @has_faulted = true
      WRITE.call("#{@folder}/fault", "#{CLASS_OF.bind_call(error)} at #{List.new(error.backtrace).first}")
    rescue StandardError
      nil
    end
  end
end
