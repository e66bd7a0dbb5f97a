#!/usr/bin/env bash
# Installs what the checks need, then runs the formatters, the linters and every test.
# With --quick it runs only the unit tests that are not tagged slow, which need just Java and Maven.
# Other arguments go to Maven, as in: ./test.sh -pl functions -am
set -euo pipefail
cd "$(dirname "$0")"

# Tests use file names with accents.
export LC_ALL=C.UTF-8
# Maven's own Java only compiles and lints, for which its optimising compiler costs more than it saves.
export MAVEN_OPTS=${MAVEN_OPTS:--XX:TieredStopAtLevel=1 -XX:+UseParallelGC}
maven=(mvn -B -ntp -T 2 -Dstyle.color=never)

if [[ ${1:-} == --quick ]]; then
  exec "${maven[@]}" -DexcludedGroups=slow test "${@:2}"
fi

# shellcheck source=config/set-up.sh
source config/set-up.sh
install_packages
install_windows_jre
install_validator
install_browser_tools
start_wine

shellcheck -x halley test.sh .ci/run config/set-up.sh addin/excel/build-xll docs/draw-pictures installer/build installer/build-programs benchmarks/run benchmarks/hosts benchmarks/agreement
find addin/excel/src installer/src -name '*.[ch]' -exec clang-format --dry-run --Werror {} +
(cd addin/server && npm run --silent check)
"${maven[@]}" -Pchecks clean verify "$@"
