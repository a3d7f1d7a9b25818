packages:
  - packages/*
  - tools
  - docs
engineStrict: true
