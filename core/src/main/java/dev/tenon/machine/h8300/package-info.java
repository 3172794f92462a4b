/**
 * What H8/300 needs beyond its description. It knows {@code machine.common} and what that does, and no other machine.
 */
package dev.tenon.machine.h8300;
