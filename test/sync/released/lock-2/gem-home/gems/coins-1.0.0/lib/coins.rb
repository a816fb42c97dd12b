class Coins
  def cents = 100
end
