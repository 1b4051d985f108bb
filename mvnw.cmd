@echo off
rem Runs Maven with a JDK alone. MavenWrapper.java downloads the pinned version on first use.
setlocal
set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java"
"%java%" %MAVEN_OPTS% "-Dmaven.multiModuleProjectDirectory=%~dp0." "%~dp0src\main\java\dev\previewnvim\wrapper\MavenWrapper.java" %*
