#!/usr/bin/env bash
# The Emacs package, in a batch Emacs with Eglot.
source "$(dirname "$0")/lib.sh"
need_daemon
need_debian "emacs --batch -f package-initialize -l eglot" emacs-nox elpa-eglot

emacs --batch -f package-initialize -L clients/emacs -l tests/editors/emacs.el -f ert-run-tests-batch-and-exit
