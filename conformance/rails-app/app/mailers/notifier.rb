class Notifier < ActionMailer::Base
  def welcome(address, subject: "Welcome") = mail(to: address, from: "a@example.com", subject:, body: root_url)
  def digest = mail(to: "a@example.com", from: "a@example.com", body: "")
end
