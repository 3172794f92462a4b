/**
 * What the M68HC11 family needs beyond its description. It knows {@code machine.common} and what that does, and no
 * other machine.
 */
package dev.tenon.machine.m68hc11;
