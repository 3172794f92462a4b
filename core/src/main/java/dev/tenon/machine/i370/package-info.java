/** What the i370 needs beyond its description. It knows {@code machine.common} and what that does, and no other machine. */
package dev.tenon.machine.i370;
