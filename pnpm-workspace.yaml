packages:
  - packages/*
  - tools/*

# Lets `pnpm start` and `pnpm test` work in a fresh clone.
verifyDepsBeforeRun: install

ignoredBuiltDependencies:
  - esbuild
  - koffi
  - msgpackr-extract

# Tests import any package by name. The root cannot list them, since npm must be able to install it from git.
publicHoistPattern:
  - "@mx/*"
