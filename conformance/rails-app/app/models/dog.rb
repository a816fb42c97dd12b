class Dog < AnimalsRecord
end
