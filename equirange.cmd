@echo off
rem Runs Equirange. In a checkout it first builds the jar if that is missing; after a change, run "mvn package".
setlocal
set "EQUIRANGE_JAR=%~dp0equirange.jar"
if not exist "%~dp0pom.xml" goto run
set "EQUIRANGE_JAR=%~dp0target\equirange.jar"
if exist "%EQUIRANGE_JAR%" goto run
call mvn -B -q -f "%~dp0pom.xml" -Dquick -Dmaven.test.skip=true package 1>&2
if errorlevel 1 exit /b 1

:run
set "EQUIRANGE_JAVA=java"
if defined JAVA_HOME set "EQUIRANGE_JAVA=%JAVA_HOME%\bin\java"
rem Equirange prints UTF-8. The console's own code page is put back afterwards.
for /f "tokens=2 delims=:." %%p in ('chcp') do set "EQUIRANGE_CODE_PAGE=%%p"
chcp 65001 <nul >nul
"%EQUIRANGE_JAVA%" %JAVA_OPTS% -jar "%EQUIRANGE_JAR%" %*
set "EQUIRANGE_EXIT=%ERRORLEVEL%"
if defined EQUIRANGE_CODE_PAGE chcp %EQUIRANGE_CODE_PAGE% <nul >nul
exit /b %EQUIRANGE_EXIT%
