module PostsHelper
  def greeting = link_to(current_person&.name, root_path)
end
