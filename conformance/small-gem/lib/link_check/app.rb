module LinkCheck
  class App
    def call(env)
      request = Rack::Request.new(env)
      return reply(:method_not_allowed, "Use GET") unless request.get?

      reply(:ok, Link.new(request.params["url"]).problem)
    end

    private

    def reply(status, problem)
      response = Rack::Response.new
      response.status = Rack::Utils.status_code(status)
      response.set_header(Rack::CONTENT_TYPE, Rack::Mime.mime_type(".json"))
      response.write(JSON.generate({ problem: problem }))
      response.finish
    end
  end
end
