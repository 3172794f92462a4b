/**
 * What S+core needs beyond its description. It knows {@code machine.common} and what that does, and no other machine.
 */
package dev.tenon.machine.score;
