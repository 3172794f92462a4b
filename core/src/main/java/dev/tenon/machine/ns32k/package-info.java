/** What the NS32000 needs beyond its description: general operands, and displacements that state their own length. */
package dev.tenon.machine.ns32k;
