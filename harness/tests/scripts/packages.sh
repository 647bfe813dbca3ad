#!/usr/bin/env bash
# The script that installs packages knows Debian's derivatives, and names the packages of other systems.
# shellcheck source=harness/tests/scripts/common.sh
source "$(dirname "$0")/common.sh"

cp "$root/.cmake/packages" .
echo 'build no-such-package fedora-name conda-name brew-name' >packages.txt
export INSTALL_PACKAGES=no OS_RELEASE=os-release

printf 'ID=rocky\nID_LIKE="rhel fedora"\n' >os-release
./packages build 2>&1 | grep -x '  dnf install fedora-name'
[ "$(./packages --list conda build)" = ' conda-name' ]
[ "$(./packages --list homebrew build)" = ' brew-name' ]

command -v apt-get >/dev/null || skip "there is no apt-get"
printf 'ID=linuxmint\nID_LIKE=ubuntu\n' >os-release
./packages build 2>&1 | grep -x 'Missing system packages: no-such-package'
