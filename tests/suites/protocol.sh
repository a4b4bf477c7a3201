#!/usr/bin/env bash
# Checks the protocol with an independent client and validators, from npm.
source "$(dirname "$0")/lib.sh"
need_daemon
need_debian 'command -v node && command -v npm' nodejs npm

work=$test_home/protocol
mkdir -p "$work"
cp tests/protocol/* "$work"
cd "$work"
echo "installing the npm packages of tests/protocol into $work" >&2
npm install --silent --no-audit --no-fund --ignore-scripts || skip "npm could not install them"
node --test protocol.test.js
