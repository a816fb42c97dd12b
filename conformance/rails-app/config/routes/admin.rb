namespace :admin, as: :staff do
  root to: "posts#index"
  resources :people, only: %i[index new]
end
