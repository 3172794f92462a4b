#!/bin/sh
# Compiles the C that TeaVM has generated into target/tenon-as. Maven runs it in this folder.
set -eu

# Three generated files are included through wrappers of ours: see src/main/c/host.c.
sed -e 's|"classes/org/teavm/runtime/Allocator.c"|"arena.c"|' \
  -e 's|"strings.c"|"constants.c"|' \
  -e 's|"main.c"|"start.c"|' target/c/all.c >target/c/wrapped.c
if [ "$(diff target/c/all.c target/c/wrapped.c | grep -c '^>')" != 3 ]; then
  echo "compile.sh: TeaVM's output no longer has the files that are wrapped" >&2
  exit 1
fi

# Java's integers wrap round, and TeaVM's runtime reads the same memory under several types.
"${CC:-cc}" -O2 -finline-limit=120 -fwhole-program -fwrapv -fno-strict-aliasing -fno-stack-protector -fcf-protection=none -fno-pie -w -static \
  -iquote target/c -iquote src/main/c src/main/c/host.c -o target/tenon-as.new -lm -lrt
mv target/tenon-as.new target/tenon-as
