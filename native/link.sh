#!/bin/sh
# link.sh OUTPUT REHEARSAL FLAG...: compiles the prepared C, runs the result over a rehearsal, and puts the heap that it
# saves into it. $EMULATOR runs a program for another host. It is run in this folder.
set -eu
output=$1 rehearsal=$2
shift 2

# Java's integers wrap round, and TeaVM's runtime reads the same memory under several types.
# The code starts off a huge page's edge, or Linux would map two megabytes of it wherever a run looks.
"${CC:-cc}" -fwrapv -fno-strict-aliasing -fno-stack-protector -fcf-protection=none -fno-pie -fno-asynchronous-unwind-tables -w \
  -static -Wl,-Ttext-segment=0x410000,--section-start=java_heap=0x10000000 "$@" -iquote target/c -iquote src/main/c \
  src/main/c/host.c -o "$output" -lm -lrt -pthread
if ! ${EMULATOR-} "$output" as "$rehearsal" "$output.data" "$output.heap" 2>"$output.log"; then
  tail "$output.log" >&2
  exit 1
fi
"${OBJCOPY:-objcopy}" --update-section java_data="$output.data" --update-section java_heap="$output.heap" "$output"
rm "$output.data" "$output.heap" "$output.log"
