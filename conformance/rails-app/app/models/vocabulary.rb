# Each method exists only if both of its word's inflections were worked out as Rails does.
class Vocabulary
  %w[
    address addresses alias aliases analysis analyses axis axes basis bases batch batches box boxes buffalo bus buses
    cactus cacti category categories criterion criteria child children crisis crises data datum database databases day days diagnosis equipment
    feedback fish goldfish half halves hero heroes hive hives human humans index indices knife knives leaf leaves
    louse lice man men matrix matrices media medium money mouse mice move moves movie movies news objective
    objectives octopus octopi ox oxen people person police potato process processes quiz quizzes quota safe
    sales_person series sex sexes sheep shoe shoes soliloquy species staff status statuses testis thesis theses
    tomato tomatoes tv_series user_information vertex vertices virus wife wives woman women zombie zombies
  ].each do |word|
    define_method("#{word}_#{word.pluralize}_#{word.singularize}") { word }
  end
end
