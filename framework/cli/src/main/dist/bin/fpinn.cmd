@echo off
rem Runs fpinn on JDK 25. JAVA_OPTS adds arguments for the JVM, such as -Xmx8g.
setlocal
for %%h in ("%~dp0..") do set "FPINN_HOME=%%~fh"

set "FPINN_JAVA="
if defined JAVA_HOME call :try "%JAVA_HOME%"
for /f "delims=" %%j in ('where java 2^>nul') do call :try "%%~dpj.."
for /d %%j in ("%ProgramFiles%\Eclipse Adoptium\*" "%ProgramFiles%\Java\*" "%ProgramFiles%\Microsoft\jdk*" "%ProgramFiles%\Zulu\*" "%ProgramFiles%\Amazon Corretto\*" "%USERPROFILE%\.jdks\*") do call :try "%%~fj"
if defined FPINN_JAVA goto run
echo fpinn needs JDK 25 and found none. Install Eclipse Temurin 25 from https://adoptium.net, or set JAVA_HOME to it. 1>&2
exit /b 1

:run
set "FPINN_TORNADO="
if not defined TORNADOVM_HOME goto start
for /f "usebackq delims=" %%a in (`call "%FPINN_JAVA%" -cp "%FPINN_HOME%\lib\*" org.fpinn.internal.cli.launch.TornadoArguments "%FPINN_HOME%\lib"`) do set FPINN_TORNADO="@%%a"

:start
rem The JVM refuses to start with two collectors, and a file of options may name one.
set "FPINN_COLLECTOR=-XX:+UseParallelGC"
set | findstr /i /b /l /c:"JAVA_OPTS=" /c:"JAVA_TOOL_OPTIONS=" /c:"JDK_JAVA_OPTIONS=" /c:"_JAVA_OPTIONS=" | findstr /i /l /c:"+UseSerialGC" /c:"+UseParallelGC" /c:"+UseG1GC" /c:"+UseZGC" /c:"+UseShenandoahGC" /c:"+UseEpsilonGC" /c:"=@" /c:" @" /c:"XX:VMOptionsFile=" /c:"XX:Flags=" >nul && set "FPINN_COLLECTOR="
"%FPINN_JAVA%" %FPINN_TORNADO% %FPINN_COLLECTOR% -Xlog:disable -Xlog:all=warning:stderr --add-modules jdk.incubator.vector -Djdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK=0 --enable-native-access=ALL-UNNAMED -XX:MaxRAMPercentage=70 %JAVA_OPTS% "-Dfpinn.bundled=%FPINN_HOME%\plugins" -cp "%FPINN_HOME%\lib\*" org.fpinn.internal.cli.Main %*
exit /b %ERRORLEVEL%

:try
if defined FPINN_JAVA exit /b
if not exist "%~1\bin\java.exe" exit /b
findstr /r /c:"^JAVA_VERSION=.2[5-9]" /c:"^JAVA_VERSION=.[3-9][0-9]" "%~1\release" >nul 2>&1 && set "FPINN_JAVA=%~1\bin\java.exe"
exit /b
