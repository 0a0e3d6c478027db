#!/bin/sh
# Locks the versions that start.py installs, for every system and Python. Needs uv.
set -eu
cd "$(dirname "$0")/.."
lock="uv pip compile pyproject.toml --universal --python-version 3.11 --no-header --no-annotate -q"
$lock --group build -o install/requirements.txt "$@"
$lock --group build --group dev -c install/requirements.txt -o install/requirements-dev.txt "$@"
