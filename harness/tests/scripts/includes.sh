#!/usr/bin/env bash
# The check that the build runs refuses another library's private header, and takes a shared one.
# In the harness it refuses a room beside or above the one that includes it.
# shellcheck source=harness/tests/scripts/common.sh
source "$(dirname "$0")/common.sh"

check() { cmake -DROOT="$scratch" -P "$root/.cmake/check_includes.cmake" 2>message; }
refuses() { if check; then exit 1; else grep -F "$1" message; fi; }

mkdir -p harness/run harness/include profiles
echo '#include "profiles/readers/source.hpp"' >harness/run/user.cpp
refuses 'harness/run/user.cpp includes profiles/readers/source.hpp'
echo readers/source.hpp >profiles/SHARED_HEADERS
check
echo '#include "../../profiles/readers/other.hpp"' >harness/run/user.cpp
refuses 'name a header from the root'
echo '#include "harness/run/own.hpp"' >harness/run/user.cpp
check
for room in analysis pages cli unlisted; do
  echo "#include \"harness/$room/some.hpp\"" >harness/run/other.cpp
  refuses "$room/ is not below run/"
done
echo '#include "harness/store/some.hpp"' >harness/run/other.cpp
check
cp harness/run/user.cpp harness/include/installed.hpp
refuses 'is installed, but includes harness/run/own.hpp'
