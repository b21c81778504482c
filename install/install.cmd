@echo off
rem Double-click to install or upgrade the add-in. With an argument, runs that command instead.
setlocal
set "VISC_COMMAND=%~1"
if not defined VISC_COMMAND set "VISC_COMMAND=install"
set "VISC_RESULT=1"

if not exist "%~dp0run.py" goto :zipped

rem The probe also rules out the Microsoft Store's placeholder for python.exe.
set "VISC_PROBE=import sys; sys.exit(sys.version_info < (3, 11))"
set "VISC_PYTHON=py -3"
%VISC_PYTHON% -c "%VISC_PROBE%" >nul 2>&1 && goto :run
set "VISC_PYTHON=python"
%VISC_PYTHON% -c "%VISC_PROBE%" >nul 2>&1 && goto :run
set "VISC_PYTHON=python3"
%VISC_PYTHON% -c "%VISC_PROBE%" >nul 2>&1 && goto :run

echo visc_xl needs Python 3.11 or later, and none was found.
echo Get it from https://www.python.org/downloads/ or run: winget install Python.Python.3.13
echo Neither needs administrator rights. Then double-click this file again.
goto :done

:zipped
echo Extract the whole download first, then double-click this file in the extracted folder.
goto :done

:run
%VISC_PYTHON% "%~dp0run.py" %VISC_COMMAND%
set "VISC_RESULT=%ERRORLEVEL%"

:done
pause
exit /b %VISC_RESULT%
