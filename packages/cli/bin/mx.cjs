#!/usr/bin/env node
// Package managers link a command at installation, which in a clone comes before the build that makes `dist`.
require('../dist/mx.js');
