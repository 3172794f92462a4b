#!/bin/sh
# Writes sources into a folder, and lists of runs over them: `samples`, `small` and `large`. The `rehearsal` is the first two.
# A run is a triple and the arguments of as.
set -eu
folder=$1
here=$(dirname "$0")
rm -rf "$folder"
mkdir "$folder"

# compiled TEMPLATE TRIPLE OPTION...: what a compiler would write.
compiled() {
  template=$1
  shift
  awk -v units=3 -f "$here/expand.awk" "$here/$template.s" >"$folder/small-$template.s"
  echo "$* $folder/small-$template.s -o $folder/out.o" >>"$folder/small"
  awk -v units=1500 -f "$here/expand.awk" "$here/$template.s" >"$folder/$template.s"
  echo "$* $folder/$template.s -o $folder/out.o" >>"$folder/large"
}

for machine in "$here"/../../core/src/main/machines/*; do
  awk -v folder="$folder" -v machine="${machine##*/}" -f "$here/samples.awk" "$here/../../conformance/samples/${machine##*/}.txt"
done >"$folder/samples"
echo "arm-none-eabi -mcpu=cortex-a9 -g $here/macros.s -o $folder/out.o" >>"$folder/small"
for run in "arm-linux-gnueabihf -march=armv7-a -mfpu=neon" "aarch64-linux-gnu --defsym wide=1"; do
  echo "$run --defsym rounds=1 $here/vectors.s -o $folder/out.o" >>"$folder/small"
  echo "$run --defsym rounds=300 $here/vectors.s -o $folder/out.o" >>"$folder/large"
done
compiled unit arm-linux-gnueabihf -march=armv7-a+fp -mfloat-abi=hard -meabi=5
compiled unit-x86 x86_64-linux-gnu --64
compiled unit-aarch64 aarch64-linux-gnu
compiled unit-riscv riscv64-linux-gnu -march=rv64imafdc_zicsr_zifencei -mabi=lp64d -misa-spec=20191213 -fpic
cat "$folder/samples" "$folder/small" >"$folder/rehearsal"
