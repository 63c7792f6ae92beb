#!/usr/bin/env node
// The command of the package that an install from git gives.
import "../dist/cli.js";
