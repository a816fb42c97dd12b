# frozen_string_literal: true

require "shop"

RSpec.describe Shop::Ways do
  it "takes doubles" do
    stub_const("Shop::Stubbed", Class.new)
    values = [double, instance_double(Shop::Item), class_double(Shop::Item), spy, Shop::Stubbed.new, self, :real]
    values.each { described_class.specified(_1) }
  end

  it "lets File be stubbed" do
    expect(File).not_to receive(:binwrite)
    expect(File).not_to receive(:realpath)
    expect(described_class.specified(1)).to be_nil
  end

  it("fails") { expect(1).to eq 2 }
end
