@echo off
rem Starts PowSyBl's itools with the jars of share\java. It needs Java 21 or later, in JAVA_HOME or on the PATH.
setlocal
for %%i in ("%~dp0..") do set "ITOOLS_HOME=%%~fi"
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"

"%JAVA%" -version 2>&1 | findstr /r /c:"version .2[1-9]" /c:"version .[3-9][0-9]" >nul
if errorlevel 1 (
    echo error: Open Feeder needs a JDK 21 or later, and none was found. Install one, or set JAVA_HOME to it. 1>&2
    exit /b 1
)

set "MAIN=com.powsybl.tools.Main"
if exist "%ITOOLS_HOME%\share\java\open-feeder-plugin-impl-*.jar" set "MAIN=org.openfeeder.impl.present.commands.Launcher"
"%JAVA%" --enable-native-access=ALL-UNNAMED -Dsun.misc.unsafe.memory.access=allow -XX:+UseParallelGC "-Dpowsybl.config.dirs=%USERPROFILE%\.itools;%ITOOLS_HOME%\etc" ^
    "-Dlogback.configurationFile=%ITOOLS_HOME%\etc\logback-itools.xml" "-Ditools.home=%ITOOLS_HOME%" %JAVA_OPTS% ^
    -cp "%ITOOLS_HOME%\share\java\*" %MAIN% %*
exit /b %errorlevel%
