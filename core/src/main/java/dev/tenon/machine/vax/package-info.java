/** What the VAX needs beyond its description: operand specifiers, each of which has a length of its own. */
package dev.tenon.machine.vax;
