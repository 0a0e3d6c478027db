#!/bin/sh
# Double-click to install fowxl's Excel add-in for this user.
for python in python3 /usr/local/bin/python3 /opt/homebrew/bin/python3; do
    if "$python" -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null; then
        exec "$python" "$(dirname "$0")/start.py" install "$@"
    fi
done
echo "fowxl needs Python 3.11 or later: https://www.python.org/downloads/"
exit 1
