legal_pages = %w[privacy imprint]

Rails.application.routes.draw do
  root "posts#index"

  devise_for :accounts
  namespace(:staff) { devise_for :logins, class_name: "Account", only: %i[sessions unlocks] }
  devise_for :guests, class_name: "Account", singular: :visitor, skip: :registrations

  concern :discussable do |options|
    resources :comments, only: options[:only] || %i[index create]
  end

  resources :posts, concerns: :discussable do
    get :preview, on: :member
    get :draft, on: :new
    get "feed"
    post "/send-mail", action: :send_mail
    get "@:anchor", action: :show, as: :at_anchor
    root action: :index
    collection do
      get :search
      namespace(:bulk) { post "import", to: "/posts#import" }
    end
    resources :revisions, shallow: true do
      resources :notes, except: :edit
    end
    resource :cover, only: %i[show new]
    nested { scope(":key", as: :keyed) { resources :cacti, only: :show } }
  end

  resource :profile, except: :destroy do
    get :security
    get ":token", action: :show, as: ""
    get :popular, on: :collection
    namespace(:oauth) { resources :grants, only: %i[index show], param: :token }
    concerns :discussable, only: :show
  end

  resources :feedback, :criteria, only: %i[index show]
  resources :people, as: :members, path: "members", only: %i[edit update]
  resources :nothings, only: []

  scope "/:locale", as: :local, shallow_prefix: "short", only: %i[index show] do
    shallow { resources(:categories) { resources :labels } }
  end

  scope module: :pages do
    %w[about terms-of-use].each { |page| get page, action: :show, controller: :pages }
    get "help/faq", to: "pages#show"
    get "unnamed", to: "pages#show", as: nil
    get "2024", to: "pages#show"
  end

  constraints format: :json do
    get "up" => "posts#index", as: :health
    match "ping" => "posts#index", via: %i[get post]
  end

  with_options(only: :index) { resources :archives }
  get "old", to: redirect("/posts")
  direct(:homepage) { "https://example.com" }
  mount Shop::Engine => "/shop"
  mount ->(_) { [200, {}, []] }, at: "/rack", as: :rack
  mount Forum::Engine, at: "/forum"
  namespace(:help) { mount Wiki::Engine => "/wiki" }
  mount StatusPage => "/status"
  mount Echo => "/echo"
  connect "live", to: "posts#index"
  legal_pages.each { |page| get page, to: "pages#show" }

  def versioned(version) = namespace(version) { yield }
  versioned(:v1) do
    Rails.root.join("public")
    namespace(:beta, as: nil) { resources :trials, only: :index }
  end

  concern :flaggable, ->(mapper, options) { mapper.resource :flag, only: options[:only] }
  resources :shelves, shallow: true, only: :show do
    concerns :flaggable
    resources :books, only: :show
    resources :slots, only: :show, shallow: false
  end
  with_options(only: :show) { |shown| shown.resources :receipts }

  draw :admin
end

Shop::Engine.routes.draw { get "basket", to: "baskets#show" }
