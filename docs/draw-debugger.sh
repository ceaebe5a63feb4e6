#!/bin/sh
# Draws docs/debugger.svg from the real program, on a pseudo-terminal.
set -eu
cd "$(dirname "$0")/.."
cargo test "$@" --test e2e the_screen_shows_cons
cp "${CARGO_TARGET_DIR:-target}/tmp/debugger.svg" docs/debugger.svg
