#!/usr/bin/env bash
# Installs what the checks need, then runs the formatters, the linters and every test.
# Arguments go to Maven, as in: ./test.sh -pl functions -am
set -euo pipefail
cd "$(dirname "$0")"
# shellcheck source=config/set-up.sh
source config/set-up.sh

install_packages
install_windows_jre
start_wine

# Tests use file names with accents.
export LC_ALL=C.UTF-8

shellcheck -x halley test.sh .ci/run config/set-up.sh addin/excel/build-xll installer/build installer/build-programs benchmarks/run benchmarks/hosts
find addin/excel/src installer/src -name '*.[ch]' -exec clang-format --dry-run --Werror {} +
mvn -B -ntp -T 2 -Dstyle.color=never -Pchecks clean verify "$@"
