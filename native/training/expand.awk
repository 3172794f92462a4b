# Prints the lines of a template `units` times, with its placeholders filled in.
{ template[NR] = $0 }

END {
  if (FILENAME ~ /unit.s/) print ".arch armv7-a; .fpu vfpv3-d16; .eabi_attribute 28, 1"
  print ".file 1 \"unit.c\"; .text; .Ltext0:"
  for (unit = 1; unit <= units; unit++) {
    for (i = 1; i <= NR; i++) {
      line = template[i]
      gsub(/\$N/, unit, line)
      gsub(/\$R/, "r" int(rand() * 8), line)
      gsub(/\$F/, int(rand() * 8), line)
      gsub(/\$O/, 4 * int(rand() * 24), line)
      gsub(/\$B/, 1 + int(rand() * (units < 250 ? units : 250)), line)
      print line
    }
  }
}
