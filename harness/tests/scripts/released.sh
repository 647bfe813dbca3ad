#!/usr/bin/env bash
# What users wrote against the releases works unchanged: their C++ examples, and their Python client and examples.
# harness/python/tests/test_tutorial.py does the same for a script that uses the package.
# shellcheck source=harness/tests/scripts/common.sh
source "$(dirname "$0")/common.sh"

releases=(39cc5e0 d5b612d)
for release in "${releases[@]}"; do
  git -C "$root" cat-file -e "$release" || skip "this checkout lacks the history of the releases"
  mkdir "$release"
  git -C "$root" archive "$release" docs/examples harness/python/optbench.py | tar -x -C "$release"
done
cmake --install "$build" --prefix "$scratch/prefix" >/dev/null

# Builds a release's example in its folder, unless an earlier release had the very same one.
build_released() {
  local name=$1 earlier
  for earlier in ../*/"$name"/build; do
    if diff -r -x build "${earlier%/build}" "docs/examples/$name" &>/dev/null; then return 1; fi
  done
  build_example "docs/examples/$name" -DCMAKE_PREFIX_PATH="$scratch/prefix" || exit 1
}

for release in "${releases[@]}"; do
  cd "$scratch/$release"
  if build_released call-a-solver; then
    call-a-solver/build/call_a_solver | grep -F 'x = (1.000, 1.000)'
  fi
  if build_released own-solver; then
    own-solver/build/mybench run --solvers compass:step=0.5,dffarc --problems valley,MW1 --out own --format csv >summary
    grep '^compass:step=0.5,2,2,2,' summary
  fi
done

for python in /usr/bin/python3 python3 none; do
  "$python" -c 'import scipy' 2>/dev/null && break
done
[ "$python" != none ] || skip "no Python has SciPy"
for release in "${releases[@]}"; do
  cd "$scratch/$release"
  cp harness/python/optbench.py docs/examples/python/*.py .
  ../prefix/bin/optbench run --external powell="$python powell.py" --problems MW1 --out powell --format csv >summary
  grep '^powell,1,1,1,' summary
  ../prefix/bin/optbench run --external slsqp-py="$python slsqp.py" --problems HS71 --out slsqp --format csv >summary
  grep '^slsqp-py,1,1,1,' summary
done
