/**
 * What TILEPro and TILE-Gx need beyond their descriptions. It knows {@code machine.common} and what that does,
 * and no other machine.
 */
package dev.tenon.machine.tile;
