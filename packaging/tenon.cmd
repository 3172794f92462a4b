@echo off
rem Starts Tenon on Windows, where every command runs on the JVM.
setlocal
set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java"
"%java%" -XX:+UseSerialGC -Xshare:auto %TENON_JAVA_OPTIONS% -cp "%~dp0lib\*" dev.tenon.cli.Main %*
exit /b %errorlevel%
