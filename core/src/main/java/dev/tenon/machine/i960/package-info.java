/** What the i960 needs beyond its description. It knows {@code machine.common} and what that does, and no other machine. */
package dev.tenon.machine.i960;
