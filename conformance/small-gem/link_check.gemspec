Gem::Specification.new do |spec|
  spec.name = "link_check"
  spec.version = "0.1.0"
  spec.summary = "A gem with three dependencies, for checking rbs-proto init"
  spec.authors = ["The rbs-proto project"]
  spec.files = Dir["lib/**/*.rb"]
  spec.add_dependency "addressable"
  spec.add_dependency "rack"
  spec.add_dependency "thor"
end
