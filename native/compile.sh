#!/bin/sh
# Compiles the C that TeaVM has generated into target/tenon-as. Maven runs it in this folder.
set -eu
# Java's integers wrap round, and TeaVM's runtime reads the same memory under several types.
"${CC:-cc}" -O2 -fwrapv -fno-strict-aliasing -w -static -iquote target/c src/main/c/host.c -o target/tenon-as.new -lm -lrt
mv target/tenon-as.new target/tenon-as
