#!/bin/sh
# A double click opens the page on the folder Equirange in your home folder, or brings it back if it is running.
exec "$(dirname -- "$0")/equirange" serve --desktop "$@"
