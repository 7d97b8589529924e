version: 0.2

# BUCKET_NAME and DISTRIBUTION_ID come from the CodeBuild project in infra/site.yml.
phases:
  install:
    runtime-versions:
      # CodeBuild's Node 22 can be older than Angular 22 allows.
      nodejs: 24
    commands:
      - npm ci --prefer-offline --no-audit --no-fund
  build:
    # CodeBuild runs post_build after a failed build too, so the deploy is here: a phase stops at its first failure.
    commands:
      - npm run build
      - npm run deploy -- --wait 15m

cache:
  paths:
    - '/root/.npm/**/*'
    - '.postfold/**/*'
    # Postfold's compiled app, where the site is a checkout of Postfold itself.
    - 'lib/app/**/*'
