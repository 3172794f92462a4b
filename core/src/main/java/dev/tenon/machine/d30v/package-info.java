/**
 * What D30V needs beyond its description. It knows {@code machine.common} and what that does, and no other machine.
 */
package dev.tenon.machine.d30v;
