@echo off
rem A double click opens the page on the folder Equirange in your home folder, or brings it back if it is running.
call "%~dp0equirange.cmd" serve --desktop %*
if errorlevel 1 pause
