packages:
  - packages/*
  - apps/*
confirmModulesPurge: false
