class ApplicationController < ActionController::Base
  helper_method :current_person

  private

  def current_person = Person.first
end
