@echo off
rem Runs Equirange. In a checkout it first builds the jar if that is missing; after a change, run "mvn package".
setlocal
set "EQ_HOME=%~dp0"
set "EQ_JAR=%EQ_HOME%equirange.jar"
set "EQ_OPTIONS=%EQ_HOME%lib\java.options"
set "EQ_CACHE=off"
if defined LOCALAPPDATA set "EQ_CACHE=%LOCALAPPDATA%\equirange"
if not exist "%EQ_HOME%pom.xml" goto java
set "EQ_JAR=%EQ_HOME%target\fast\equirange.jar"
set "EQ_OPTIONS=%EQ_HOME%src\dist\java.options"
set "EQ_CACHE=%EQ_HOME%target\fast"
if exist "%EQ_JAR%" goto java
call mvn -B -q -f "%EQ_HOME%pom.xml" -Dquick -Dmaven.test.skip=true package 1>&2
if errorlevel 1 exit /b 1

:java
set "EQ_JAVA=java"
if defined JAVA_HOME set "EQ_JAVA=%JAVA_HOME%\bin\java"
if exist "%EQ_HOME%runtime\bin\java.exe" set "EQ_JAVA=%EQ_HOME%runtime\bin\java"
set "EQ_GIVEN=%JAVA_OPTS% %JAVA_TOOL_OPTIONS% %JDK_JAVA_OPTIONS%"
set "EQ_GIVEN=%EQ_GIVEN:"=%"
rem A batch job wants throughput, not short pauses.
set "EQ_COLLECTOR="
if "%EQ_GIVEN:GC=%"=="%EQ_GIVEN%" set "EQ_COLLECTOR=-XX:+UseParallelGC"

rem An archive of the classes that run, document and serve load shortens the start. It fits one Java and one jar, so it is made here.
set "EQ_USE_ARCHIVE="
if defined EQUIRANGE_CACHE set "EQ_CACHE=%EQUIRANGE_CACHE%"
if "%EQ_CACHE%"=="off" goto run
if not "%EQ_GIVEN:Share=%"=="%EQ_GIVEN%" goto run
if not "%EQ_GIVEN:XX:AOT=%"=="%EQ_GIVEN%" goto run
set "EQ_BUILD="
for /f "usebackq tokens=4" %%v in (`^""%EQ_JAVA%" -fullversion 2^>^&1^"`) do set "EQ_BUILD=%%~v"
set "EQ_RELEASE=0"
for /f "delims=.+-" %%v in ("%EQ_BUILD%") do set /a "EQ_RELEASE=%%v" 2>nul
if %EQ_RELEASE% lss 17 goto run
set "EQ_RECORD=-XX:ArchiveClassesAtExit"
set "EQ_USE=-XX:SharedArchiveFile"
if %EQ_RELEASE% geq 25 set "EQ_RECORD=-XX:AOTCacheOutput"
if %EQ_RELEASE% geq 25 set "EQ_USE=-XX:AOTCache"
for %%j in ("%EQ_JAR%") do set "EQ_KEY=%EQ_BUILD%-%%~zj-%%~tj-%%~dpj"
set "EQ_KEY=%EQ_KEY:\=%"
set "EQ_KEY=%EQ_KEY:/=%"
set "EQ_KEY=%EQ_KEY::=%"
set "EQ_ARCHIVE=%EQ_CACHE%\equirange-%EQ_KEY: =%.classes"
if not exist "%EQ_ARCHIVE%" call :make_archive
if exist "%EQ_ARCHIVE%" set EQ_USE_ARCHIVE="%EQ_USE%=%EQ_ARCHIVE%"

:run
rem Equirange prints UTF-8. The console's own code page is put back afterwards.
for /f "tokens=2 delims=:." %%p in ('chcp') do set "EQ_CODE_PAGE=%%p"
chcp 65001 <nul >nul
"%EQ_JAVA%" "@%EQ_OPTIONS%" %EQ_COLLECTOR% %JAVA_OPTS% %EQ_USE_ARCHIVE% -jar "%EQ_JAR%" %*
set "EQ_EXIT=%ERRORLEVEL%"
if defined EQ_CODE_PAGE chcp %EQ_CODE_PAGE% <nul >nul
exit /b %EQ_EXIT%

rem Rehearses on the sample, in a folder that is also the lock. After a failure that folder stays, and there is no new try.
:make_archive
set "EQ_WORK=%EQ_ARCHIVE%.making"
mkdir "%EQ_WORK%" 2>nul || exit /b 0
echo Preparing a quicker start; this is done once. 1>&2
"%EQ_JAVA%" "@%EQ_OPTIONS%" -XX:+UseParallelGC -XX:TieredStopAtLevel=1 -Xmx512m "%EQ_RECORD%=%EQ_WORK%\classes" -cp "%EQ_JAR%" org.equirange.cli.Rehearsal "%EQ_HOME%input\sample" "%EQ_WORK%\sample" <nul >nul 2>&1 || exit /b 0
move /y "%EQ_WORK%\classes" "%EQ_ARCHIVE%" >nul 2>&1 && rmdir /s /q "%EQ_WORK%"
exit /b 0
