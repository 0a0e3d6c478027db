@echo off
rem Double-click to install fowxl's Excel add-in for this user.
setlocal
set "check=import sys; sys.exit(sys.version_info < (3, 11))"
set "python=py -3"
%python% -c "%check%" >nul 2>&1 || set "python=python"
%python% -c "%check%" >nul 2>&1 || goto missing
%python% "%~dp0start.py" install
goto done
:missing
echo fowxl needs Python 3.11 or later: https://www.python.org/downloads/
:done
pause
