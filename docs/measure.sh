#!/usr/bin/env bash
# Runs the benchmarks, and replaces the results in reference/performance.md and the plot.
set -euo pipefail
cd "$(dirname "$0")/.."

text=$(sed '/^## Results$/q' docs/reference/performance.md)
mkdir -p target
cargo bench --quiet -- --plot docs/reference/performance.svg "$@" | tee target/performance.md
printf '%s\n\n%s\n' "$text" "$(cat target/performance.md)" > docs/reference/performance.md
