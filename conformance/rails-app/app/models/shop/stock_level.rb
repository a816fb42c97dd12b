class Shop::StockLevel < ApplicationRecord
end
