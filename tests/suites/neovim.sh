#!/usr/bin/env bash
# The Neovim plugin, in a headless Neovim.
source "$(dirname "$0")/lib.sh"
need_daemon
need_debian 'command -v nvim' neovim

# Neovim's logs stay out of the user's folders.
export XDG_CACHE_HOME=$test_home/neovim XDG_STATE_HOME=$test_home/neovim
nvim --headless --clean -n --cmd 'set runtimepath+=clients/neovim | let g:matroidd_hover_seconds = 30' \
  -c 'luafile tests/editors/neovim.lua' -c 'cquit!'
