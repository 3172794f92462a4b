#!/bin/sh
# Compiles the C that TeaVM has generated into target/tenon. Maven runs it in this folder.
set -eu
# Before main, glibc asks the processor dozens of questions, which in a virtual machine is a tenth of a small file's time.
CC=${CC:-$(command -v musl-gcc || echo cc)}
export CC

# change WHAT EDIT FILE...: edits generated files, and fails if a new TeaVM leaves nothing to edit. An edit leaves a note.
change() {
  what=$1 edit=$2
  shift 2
  before=$(cat "$@" | grep -cF "$note" || true)
  sed -i -E "$edit" "$@"
  [ "$(cat "$@" | grep -cF "$note")" -gt "$before" ] || unknown "$what"
}
unknown() {
  echo "compile.sh: TeaVM's output has $1 in a new way" >&2
  exit 1
}
note='/* changed by compile.sh */'
saved='__attribute__((section("java_data")))'

# Two generated files are included through wrappers of ours: see src/main/c/host.c.
cp target/c/all.c target/c/wrapped.c
change "its allocator" "s|\"classes/org/teavm/runtime/Allocator.c\"|\"arena.c\" $note|" target/c/wrapped.c
change "its entry point" "s|\"main.c\"|\"start.c\" $note|" target/c/wrapped.c
# src/main/c/constants.h has other definitions of these.
change "the header of an object" "s|^#define TEAVM_(UN)?PACK_CLASS\(.*|$note|" target/c/core.h
! grep -qE 'define TEAVM_(UN)?PACK_CLASS' target/c/core.h || unknown "the header of an object"
# Then a string constant's address is one too.
change "its strings" "s|^(extern )?TeaVM_String\* teavm_stringPool|\1TeaVM_String* const $note teavm_stringPool|
  /teavm_stringPool\[i\] = /d" target/c/strings.[ch]

# shortcut METHOD PARAMETERS STATEMENT: starts a method of String with a call of src/main/c/search.h.
shortcut() {
  change "String.$1" "s|^int32_t meth_jl_String_$1(_[0-9]+)?\(void\* teavm_this_, $2\) \{|& $note $3|" target/c/classes/java/lang/String.c
}
shortcut equals 'void\* teavm_local_1' 'return tenon_equals(teavm_this_, teavm_local_1);'
shortcut indexOf 'int32_t teavm_local_1, int32_t teavm_local_2' \
  'if (teavm_local_1 == (char16_t)teavm_local_1) return tenon_find_unit(teavm_this_, teavm_local_1, teavm_local_2);'
shortcut indexOf 'void\* teavm_local_1, int32_t teavm_local_2' \
  'if (LENGTH_OF(teavm_local_1) > 0) return tenon_find_part(teavm_this_, teavm_local_1, teavm_local_2);'

# All that Java code can change goes in one section: see src/main/c/image.h.
generated=$(find target/c/classes target/c/arrays target/c/primitives -name '*.c')
# shellcheck disable=SC2086 # The names have no blanks.
{
  change "its classes" "s|^alignas\(8\) \w+ \w+_Cls = |$saved $note &|" $generated
  change "its static fields" "s|^[A-Za-z0-9_]+\*? sfld_\w+;|$saved $note &|" $generated
  ! grep -qE '^[A-Za-z0-9_*]+ +\**sfld_' $generated || unknown "some static fields"
}
change "the classes of arrays" "s|^static .*(teavm_dynamicClassPool\[\|teavm_dynamicClassPoolSize =)|$saved $note &|" target/c/arrayclass.c
change "the most classes of arrays" "s|(TEAVM_DYNAMIC_CLASS_POOL_CAPACITY) [0-9]+|\1 256 $note|" target/c/arrayclass_gen.h

training/write.sh target/training

compile() {
  # shellcheck disable=SC2086 # The flags are meant to be split.
  ./link.sh target/tenon.new target/training/rehearsal -O2 "$@" ${CFLAGS-}
}

# train LIST EXCUSE: makes the runs of a list. Only an error that matches the excuse may end one.
train() {
  while read -r triple arguments; do
    status=0
    # shellcheck disable=SC2086 # The arguments are meant to be split.
    target/tenon.new as --target="$triple" $arguments 2>target/training/log || status=$?
    if [ "$status" != 0 ] && ! { [ "$status" = 1 ] && grep -qE "$2" target/training/log; } ||
      grep -q 'internal error' target/training/log; then
      echo "compile.sh: training failed, with status $status, on: $triple $arguments" >&2
      tail target/training/log >&2
      exit 1
    fi
  done <"target/training/$1"
}

unset TENON_RUNTIME
if "$CC" --version | grep -q 'Free Software Foundation'; then
  # gcc lays the code out by a profile of the assembler at work.
  compile -flto=auto -fprofile-generate
  rm -f target/*.gcda
  # Some samples clash when they stand in a row, and a build may lack some machines.
  train samples 'Error: '
  for list in large small small; do
    train "$list" 'Tenon has no machine'
  done
  compile -flto=auto -fprofile-use --param max-inline-insns-auto=100 --param inline-unit-growth=100
else
  compile
fi
# Linux keeps a file that was written in one go in larger pages than what objcopy leaves, and maps those much sooner.
cp target/tenon.new target/tenon.copy
mv target/tenon.copy target/tenon
rm target/tenon.new
ln -sf tenon target/tenon-as
